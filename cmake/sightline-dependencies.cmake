# What the library needs. The build reads this file, and so does the installed package.

# Boost's headers are enough, with or without its CMake package. What the project has found comes first.
function(_sightline_find_boost)
  if(NOT TARGET Boost::headers AND NOT Boost_INCLUDE_DIR)
    find_package(Boost 1.74 CONFIG QUIET)
  endif()
  if(TARGET Boost::headers)
    list(APPEND sightline_links Boost::headers)
    # In a Boost that is built from its sources, each library has its own folder of headers.
    if(TARGET Boost::geometry)
      list(APPEND sightline_links Boost::geometry)
    endif()
    set(sightline_links ${sightline_links} PARENT_SCOPE)
    return()
  endif()

  find_path(Boost_INCLUDE_DIR boost/version.hpp PATH_SUFFIXES include
    HINTS ${Boost_INCLUDE_DIRS} ${BOOST_INCLUDEDIR} ${Boost_ROOT} ${BOOST_ROOT} ENV Boost_ROOT ENV BOOST_ROOT
    DOC "The folder that holds boost/version.hpp")
  set(version 0)
  if(EXISTS "${Boost_INCLUDE_DIR}/boost/version.hpp")
    file(STRINGS "${Boost_INCLUDE_DIR}/boost/version.hpp" version REGEX "^#define BOOST_VERSION ")
    string(REGEX MATCH "[0-9]+" version "${version}")
  endif()
  if(version GREATER_EQUAL 107400)
    set(sightline_includes "${Boost_INCLUDE_DIR}" PARENT_SCOPE)
  else()
    set(sightline_missing "sightline needs the headers of Boost 1.74 or later (Debian: libboost-dev). \
Install them, or set Boost_INCLUDE_DIR to the folder that holds boost/version.hpp." PARENT_SCOPE)
  endif()
endfunction()

# Sets sightline_links and sightline_includes, or puts what is missing into sightline_missing.
macro(sightline_find_dependencies)
  set(sightline_links "")
  set(sightline_includes "")
  set(sightline_missing "")
  _sightline_find_boost()
  find_package(Threads QUIET)
  if(TARGET Threads::Threads)
    list(APPEND sightline_links Threads::Threads)
  endif()
endmacro()
