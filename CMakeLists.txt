cmake_minimum_required(VERSION 3.21...3.25)
project(sightline
  VERSION 0.1.0
  DESCRIPTION "Exact, fast, dynamic visibility in polygons"
  LANGUAGES CXX)

option(SIGHTLINE_BUILD_CLI "Build the sightline program" ${PROJECT_IS_TOP_LEVEL})
option(SIGHTLINE_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(SIGHTLINE_BUILD_EXAMPLES "Build the examples" ${PROJECT_IS_TOP_LEVEL})
option(SIGHTLINE_BUILD_BENCH "Build the benchmarks" OFF)
option(SIGHTLINE_BUILD_CHECKS "Add the checks of style, packaging and sanitizers to the tests" OFF)
option(SIGHTLINE_COMBINE_TESTS "Compile the tests and the program as a few large units" OFF)
option(SIGHTLINE_INSTALL "Add the rules that install and pack sightline" ${PROJECT_IS_TOP_LEVEL})

include(GNUInstallDirs)

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(Threads REQUIRED)

add_library(sightline INTERFACE)
add_library(sightline::sightline ALIAS sightline)
target_include_directories(sightline INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(sightline INTERFACE cxx_std_20)
target_link_libraries(sightline INTERFACE Boost::headers Threads::Threads)

# Only sightline/io/ needs a JSON library, so only those who link this target must have one.
if(SIGHTLINE_BUILD_CLI OR SIGHTLINE_BUILD_TESTS OR SIGHTLINE_BUILD_EXAMPLES OR SIGHTLINE_BUILD_BENCH)
  find_package(nlohmann_json 3.9 CONFIG REQUIRED)
else()
  find_package(nlohmann_json 3.9 CONFIG QUIET)
endif()
add_library(sightline_io INTERFACE)
add_library(sightline::io ALIAS sightline_io)
set_target_properties(sightline_io PROPERTIES EXPORT_NAME io)
target_link_libraries(sightline_io INTERFACE sightline nlohmann_json::nlohmann_json)

include(cmake/Combine.cmake)
include(cmake/Programs.cmake)

if(SIGHTLINE_BUILD_TESTS)
  enable_testing()
endif()
if(SIGHTLINE_BUILD_CLI)
  add_subdirectory(examples/cli)
  set_target_properties(sightline_cli PROPERTIES UNITY_BUILD ${SIGHTLINE_COMBINE_TESTS} UNITY_BUILD_BATCH_SIZE 0)
endif()
if(SIGHTLINE_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(SIGHTLINE_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(SIGHTLINE_BUILD_BENCH)
  add_subdirectory(bench)
endif()
if(SIGHTLINE_BUILD_CHECKS)
  add_subdirectory(tests/checks)
endif()
if(SIGHTLINE_INSTALL)
  include(cmake/Package.cmake)
endif()
