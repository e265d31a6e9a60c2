# A project of its own, which check.sh builds for each platform. HEADERS is a folder that holds boost/, CLI/
# and nlohmann/ and nothing else, as a cross compiler must not see the rest of /usr/include.
cmake_minimum_required(VERSION 3.21)
project(platform LANGUAGES CXX)

set(Boost_INCLUDE_DIR ${HEADERS})
foreach(package nlohmann_json CLI11)
  add_library(${package}::${package} INTERFACE IMPORTED)
  target_include_directories(${package}::${package} INTERFACE ${HEADERS})
endforeach()

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(SIGHTLINE_WARNINGS_AS_ERRORS ON)
set(SIGHTLINE_COMBINE_TESTS ON)
add_subdirectory(../.. library)

set(CMAKE_CXX_EXTENSIONS OFF)
sightline_add_program(answers answers.cpp)
target_compile_options(answers PRIVATE ${ANSWERS_OPTIONS})
if(MINGW)
  target_sources(answers PRIVATE poisoned_free.cpp)
  target_link_options(answers PRIVATE LINKER:--wrap=free)
endif()
