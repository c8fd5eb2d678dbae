# What `cmake --install` puts where, and the Debian package that CPack makes of it.
include(CMakePackageConfigHelpers)

set(made ${PROJECT_BINARY_DIR}/made)
file(MAKE_DIRECTORY ${made})
add_custom_command(OUTPUT ${made}/linewise.1 ${made}/linewise.bash DEPENDS linewise
                   COMMAND linewise manual > ${made}/linewise.1 COMMAND linewise completion > ${made}/linewise.bash)
add_custom_target(linewise_manual ALL DEPENDS ${made}/linewise.1 ${made}/linewise.bash)

install(TARGETS linewise RUNTIME DESTINATION bin)
install(DIRECTORY rules models DESTINATION share/linewise)
install(FILES ${made}/linewise.1 DESTINATION share/man/man1)
install(FILES ${made}/linewise.bash DESTINATION share/bash-completion/completions RENAME linewise)
install(FILES README.md tools/setup/copyright DESTINATION share/doc/linewise)
# The terms of what is compiled in come from the packages that it was compiled from.
foreach(package libboost${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev nlohmann-json3-dev libcli11-dev pybind11-dev libfmt-dev
                libcpp-httplib-dev libyaml-cpp-dev libtbb-dev)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION share/doc/linewise/licences RENAME ${package} OPTIONAL)
endforeach()
install(DIRECTORY docs examples DESTINATION share/doc/linewise)
install(DIRECTORY rules DESTINATION share/doc/linewise FILES_MATCHING PATTERN README.md)
if(LINEWISE_PYTHON AND NOT LINEWISE_SANITIZE)
  install(TARGETS linewise_python LIBRARY DESTINATION ${LINEWISE_PYTHON_DIR}/linewise)
  install(FILES ${python_files} DESTINATION ${LINEWISE_PYTHON_DIR}/linewise)
endif()

install(TARGETS linewise_primitives linewise_engine linewise_dsl linewise_knowledge linewise_export linewise_api EXPORT linewise
        ARCHIVE DESTINATION lib INCLUDES DESTINATION include/linewise)
install(DIRECTORY primitives engine dsl knowledge DESTINATION include/linewise FILES_MATCHING PATTERN *.hpp)
install(DIRECTORY tools/api tools/export DESTINATION include/linewise/tools FILES_MATCHING PATTERN *.hpp)
install(EXPORT linewise NAMESPACE linewise:: FILE linewise-targets.cmake DESTINATION lib/cmake/linewise)
configure_package_config_file(tools/setup/linewise-config.cmake.in ${made}/linewise-config.cmake INSTALL_DESTINATION lib/cmake/linewise)
write_basic_package_version_file(${made}/linewise-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${made}/linewise-config.cmake ${made}/linewise-config-version.cmake tools/setup/dependencies.cmake
        DESTINATION lib/cmake/linewise)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Linewise project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "reads a scanned drawing and returns what it depicts")
set(CPACK_PACKAGE_DESCRIPTION "Rules that are loaded at run time give meaning to the vectors of a part drawing, plan or map.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are opened or run when they are needed, so dpkg-shlibdeps does not see them.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libtesseract5, tesseract-ocr-eng, poppler-utils, libqpdf29, libproj25, libsqlite3-0, gdal-bin")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3-numpy, python3-distributed")
include(CPack)
