# A user's project. WAY says how it gets sightline, and FROM where.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)
enable_testing()

# The project may have found Boost itself, here with CMake's own module.
if(FINDS_BOOST)
  find_package(Boost MODULE REQUIRED)
endif()

set(WANTED 0.1 CACHE STRING "The version to ask for")
if(WAY STREQUAL "find_package")
  find_package(sightline ${WANTED} REQUIRED ${COMPONENTS})
elseif(WAY STREQUAL "add_subdirectory")
  add_subdirectory(${FROM} sightline)
else()
  include(FetchContent)
  FetchContent_Declare(sightline GIT_REPOSITORY ${FROM} GIT_TAG main)
  FetchContent_MakeAvailable(sightline)
endif()

if(COMPONENTS)
  add_executable(consumer with_io.cpp)
  target_link_libraries(consumer PRIVATE sightline::io)
else()
  add_executable(consumer core.cpp)
  target_link_libraries(consumer PRIVATE sightline::sightline)
endif()
