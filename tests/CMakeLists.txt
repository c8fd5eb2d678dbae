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

# One program has all the fuzz targets. Without the sanitizers it is only compiled, which keeps it under the compiler's and the linter's eye.
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.cpp)
if(LINEWISE_SANITIZE)
  add_executable(linewise_fuzzer ${fuzz_sources})
  target_link_options(linewise_fuzzer PRIVATE -fsanitize=fuzzer)
  set_target_properties(linewise_fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  # Counters alone cost the tests little, and do not depend on addresses, so a run can be repeated.
  foreach(layer primitives engine dsl knowledge api review)
    target_compile_options(linewise_${layer} PRIVATE
                           $<IF:$<BOOL:${LINEWISE_FUZZ}>,-fsanitize=fuzzer-no-link,-fsanitize-coverage=inline-8bit-counters>)
  endforeach()
else()
  add_library(linewise_fuzzer OBJECT ${fuzz_sources})
  target_compile_options(linewise_fuzzer PRIVATE -O0)
endif()
linewise_unite(linewise_fuzzer ${fuzz_sources})
target_link_libraries(linewise_fuzzer PRIVATE linewise::workbench linewise::review PkgConfig::libzstd PkgConfig::zlib)

# Likewise the program of the outside project, which tests/install/check.sh builds for real.
add_library(outside_program OBJECT install/count_dimensions.cpp)
target_link_libraries(outside_program PRIVATE linewise::linewise)

# And what tests/threads.sh builds.
add_library(threads_program OBJECT threads/plain_threads.cpp threads/shared_packs.cpp)
target_link_libraries(threads_program PRIVATE linewise::linewise)
target_compile_options(threads_program PRIVATE -O0)
