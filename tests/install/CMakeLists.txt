# A project outside Linewise that uses it: an installed one, or else the one at the git URL in LINEWISE_GIT.
cmake_minimum_required(VERSION 3.25)
project(outside LANGUAGES CXX)

if(LINEWISE_GIT)
  include(FetchContent)
  FetchContent_Declare(linewise GIT_REPOSITORY ${LINEWISE_GIT} GIT_TAG ${LINEWISE_TAG})
  FetchContent_MakeAvailable(linewise)
else()
  find_package(linewise 0.1 REQUIRED)
endif()

add_executable(count_dimensions count_dimensions.cpp)
target_link_libraries(count_dimensions PRIVATE linewise::linewise)
