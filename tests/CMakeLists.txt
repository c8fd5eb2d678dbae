find_package(rapidcheck REQUIRED)

add_executable(linewise_embedding ${PROJECT_SOURCE_DIR}/examples/embedding/main.cpp)
target_link_libraries(linewise_embedding PRIVATE linewise::linewise)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
add_executable(linewise_tests main.cpp ${sources})
linewise_unite(linewise_tests ${sources})
add_dependencies(linewise_tests linewise linewise_embedding)
target_link_libraries(linewise_tests PRIVATE linewise::workbench linewise::review linewise::score PkgConfig::lept rapidcheck)
target_compile_options(linewise_tests PRIVATE -O0)
if(NOT LINEWISE_SANITIZE)
  # Brute force, which takes minutes if it is not optimised.
  set_source_files_properties(support/naive_matcher.cpp engine/reference_test.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()
set_property(SOURCE support/scratch.cpp PROPERTY COMPILE_DEFINITIONS LINEWISE_SOURCE="${PROJECT_SOURCE_DIR}"
                                                 LINEWISE_BUILD="${PROJECT_BINARY_DIR}")
set_target_properties(linewise_tests linewise_embedding PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_test(NAME all COMMAND linewise_tests)

# Unless they are asked for, the fuzzers are only compiled, which keeps them under the compiler's and the linter's eye.
foreach(reader rules knowledge facts)
  if(LINEWISE_FUZZ)
    add_executable(${reader}_fuzzer fuzz/${reader}_fuzzer.cpp)
    target_link_options(${reader}_fuzzer PRIVATE -fsanitize=fuzzer)
    set_target_properties(${reader}_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  else()
    add_library(${reader}_fuzzer OBJECT fuzz/${reader}_fuzzer.cpp)
  endif()
  target_link_libraries(${reader}_fuzzer PRIVATE linewise::linewise)
endforeach()
if(LINEWISE_FUZZ)
  foreach(layer engine dsl knowledge)
    target_compile_options(linewise_${layer} PRIVATE -fsanitize=fuzzer-no-link)
  endforeach()
endif()

# Likewise the program of the outside project, which tests/install/check.sh builds for real.
add_library(outside_program OBJECT install/count_dimensions.cpp)
target_link_libraries(outside_program PRIVATE linewise::linewise)
