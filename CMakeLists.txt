cmake_minimum_required(VERSION 3.21...3.25)
project(sightline
  VERSION 0.1.0
  DESCRIPTION "Exact, fast, dynamic visibility in polygons"
  LANGUAGES CXX)

include(cmake/Parts.cmake)
sightline_part_option(SIGHTLINE_BUILD_CLI "Build the sightline program")
sightline_part_option(SIGHTLINE_BUILD_TESTS "Build the tests")
sightline_part_option(SIGHTLINE_BUILD_EXAMPLES "Build the examples")
option(SIGHTLINE_BUILD_BENCH "Build the benchmarks" OFF)
option(SIGHTLINE_BUILD_CHECKS "Add the checks of style, packaging and sanitizers to the tests" OFF)
option(SIGHTLINE_COMBINE_TESTS "Compile the tests and the program as a few large units" OFF)
option(SIGHTLINE_INSTALL "Add the rules that install and pack sightline" ${PROJECT_IS_TOP_LEVEL})

include(GNUInstallDirs)

include(cmake/sightline-dependencies.cmake)
sightline_find_dependencies()
if(sightline_missing)
  message(FATAL_ERROR "${sightline_missing}")
endif()

add_library(sightline INTERFACE)
add_library(sightline::sightline ALIAS sightline)
target_include_directories(sightline INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(sightline INTERFACE cxx_std_20)
# The installed package looks for these again, wherever it is used.
target_link_libraries(sightline INTERFACE "$<BUILD_INTERFACE:${sightline_links}>")
if(sightline_includes)
  target_include_directories(sightline SYSTEM INTERFACE "$<BUILD_INTERFACE:${sightline_includes}>")
endif()

include(cmake/sightline-compiled.cmake)
add_library(sightline::compiled ALIAS sightline_compiled)

# Only sightline/io/ needs a JSON library, so only those who link this target must have one.
if(NOT TARGET nlohmann_json::nlohmann_json)
  find_package(nlohmann_json 3.9 CONFIG QUIET)
endif()
add_library(sightline_io INTERFACE)
add_library(sightline::io ALIAS sightline_io)
set_target_properties(sightline_io PROPERTIES EXPORT_NAME io)
target_link_libraries(sightline_io INTERFACE sightline nlohmann_json::nlohmann_json)

include(cmake/Combine.cmake)
include(cmake/Programs.cmake)

sightline_can_build(build_cli SIGHTLINE_BUILD_CLI "the sightline program" nlohmann_json CLI11)
sightline_can_build(build_examples SIGHTLINE_BUILD_EXAMPLES "the examples" nlohmann_json)
sightline_can_build(build_tests SIGHTLINE_BUILD_TESTS "the tests" nlohmann_json Catch2)
sightline_can_build(build_bench SIGHTLINE_BUILD_BENCH "the benchmarks" nlohmann_json)

if(build_tests)
  enable_testing()
endif()
if(build_cli)
  add_subdirectory(examples/cli)
  set_target_properties(sightline_cli PROPERTIES UNITY_BUILD ${SIGHTLINE_COMBINE_TESTS} UNITY_BUILD_BATCH_SIZE 0)
endif()
if(build_examples)
  add_subdirectory(examples)
endif()
if(build_tests)
  add_subdirectory(tests)
endif()
if(build_bench)
  add_subdirectory(bench)
endif()
if(SIGHTLINE_BUILD_CHECKS)
  add_subdirectory(tests/checks)
endif()
if(SIGHTLINE_INSTALL)
  include(cmake/Package.cmake)
endif()
