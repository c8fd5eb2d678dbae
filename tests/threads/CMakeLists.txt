# The library alone under ThreadSanitizer, and a program that shares packs among threads. See tests/threads.sh.
cmake_minimum_required(VERSION 3.25)
project(linewise_threads LANGUAGES CXX)
cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)

find_program(ccache ccache)
if(ccache)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${ccache})
endif()
add_compile_options(-gline-tables-only -fsanitize=thread)
add_link_options(-fsanitize=thread)
add_subdirectory(${root} linewise EXCLUDE_FROM_ALL)

set_source_files_properties(${root}/primitives/support/parallel.cpp TARGET_DIRECTORY linewise_primitives
                            PROPERTIES HEADER_FILE_ONLY ON)
target_sources(linewise_primitives PRIVATE plain_threads.cpp)

add_executable(shared_packs shared_packs.cpp ../support/canvas.cpp ../support/scratch.cpp)
target_compile_definitions(shared_packs PRIVATE LINEWISE_SOURCE="${root}" LINEWISE_BUILD="${PROJECT_BINARY_DIR}")
target_link_libraries(shared_packs PRIVATE linewise::linewise)
