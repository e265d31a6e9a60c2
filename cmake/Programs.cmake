# How the project's own programs are compiled. Nothing here reaches a consumer's targets.

option(SIGHTLINE_WARNINGS_AS_ERRORS "Treat warnings in the project's own programs as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)

# sightline_add_program(<target> <source>...): an executable that uses the library, with our warnings on.
function(sightline_add_program target)
  add_executable(${target} ${ARGN})
  target_link_libraries(${target} PRIVATE sightline::io)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wshadow
      $<$<BOOL:${SIGHTLINE_WARNINGS_AS_ERRORS}>:-Werror>)
  endif()
  if(MSVC)
    target_compile_options(${target} PRIVATE /permissive- /utf-8 /bigobj)
  elseif(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # <windows.h> declares `byte` and other plain words at global scope, which local names then shadow.
    target_compile_options(${target} PRIVATE -Wa,-mbig-obj -Wno-shadow)
  endif()
endfunction()
