cmake_minimum_required(VERSION 3.25)
project(linewise VERSION 0.1.0 LANGUAGES CXX)

option(LINEWISE_TESTS "Build the tests" OFF)
option(LINEWISE_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
find_program(CMAKE_CXX_COMPILER_LAUNCHER ccache)
if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
  unset(CMAKE_CXX_COMPILER_LAUNCHER CACHE)
endif()

find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(leptonica REQUIRED IMPORTED_TARGET lept)
pkg_check_modules(re2 REQUIRED IMPORTED_TARGET re2)
find_library(TESSERACT_LIBRARY tesseract REQUIRED)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -fno-math-errno
                    $<$<BOOL:${LINEWISE_WERROR}>:-Werror>)
add_compile_definitions(BOOST_ALLOW_DEPRECATED_HEADERS)

# One static library for each layer, from every source file in its folder.
function(linewise_layer name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(linewise_${name} STATIC ${sources})
  add_library(linewise::${name} ALIAS linewise_${name})
  target_compile_features(linewise_${name} PUBLIC cxx_std_20)
  target_include_directories(linewise_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(linewise_${name} ${ARGN})
endfunction()

linewise_layer(primitives primitives PUBLIC fmt::fmt PRIVATE Boost::headers TBB::tbb PkgConfig::leptonica
               ${TESSERACT_LIBRARY} ${CMAKE_DL_LIBS})
linewise_layer(engine engine PUBLIC linewise::primitives PRIVATE Boost::headers PkgConfig::re2)
linewise_layer(dsl dsl PUBLIC linewise::engine PRIVATE Boost::headers)
linewise_layer(knowledge knowledge PUBLIC linewise::dsl PRIVATE yaml-cpp)
linewise_layer(export tools/export PUBLIC linewise::engine PRIVATE Boost::headers nlohmann_json::nlohmann_json)

file(GLOB cli_sources CONFIGURE_DEPENDS tools/cli/*.cpp)
add_executable(linewise ${cli_sources})
target_link_libraries(linewise PRIVATE linewise::knowledge linewise::export CLI11::CLI11)
target_compile_definitions(linewise PRIVATE LINEWISE_VERSION="${PROJECT_VERSION}"
                                            LINEWISE_SOURCE_RULES="${PROJECT_SOURCE_DIR}/rules")

if(LINEWISE_TESTS)
  file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS tests/*_test.cpp tests/support/*.cpp)
  add_executable(linewise_tests tests/main.cpp ${test_sources})
  add_dependencies(linewise_tests linewise)
  target_link_libraries(linewise_tests PRIVATE linewise::knowledge linewise::export PkgConfig::leptonica)
  target_compile_options(linewise_tests PRIVATE -O1)
  set_property(SOURCE tests/support/scratch.cpp PROPERTY COMPILE_DEFINITIONS LINEWISE_SOURCE="${PROJECT_SOURCE_DIR}"
                                                         LINEWISE_PROGRAM="$<TARGET_FILE:linewise>")
  enable_testing()
  add_test(NAME all COMMAND linewise_tests)
endif()
