# The parts that need more than the library does. Each has an option: ON, OFF, or AUTO for "if it can be".

function(sightline_part_option name description)
  set(default OFF)
  if(PROJECT_IS_TOP_LEVEL)
    set(default AUTO)
  endif()
  if(NOT DEFINED ${name} OR DEFINED CACHE{${name}})
    set(${name} ${default} CACHE STRING "${description}: ON, OFF, or AUTO where its dependencies are found")
    set_property(CACHE ${name} PROPERTY STRINGS AUTO ON OFF)
  endif()
endfunction()

# sightline_can_build(<variable> <option> <part> <package>...) finds the packages, and says whether to build
# the part. If one is missing, AUTO leaves the part out with one line, and ON fails.
function(sightline_can_build result option part)
  # For each package: the target that it gives, how to ask for it, and what to install.
  set(nlohmann_json nlohmann_json::nlohmann_json "3.9 CONFIG" "nlohmann/json 3.9 (Debian: nlohmann-json3-dev)")
  set(CLI11 CLI11::CLI11 "2.1 CONFIG" "CLI11 2.1 (Debian: libcli11-dev)")
  # Catch2 answers only to its own major version, so asking for one would pass over the user's choice of the other.
  set(Catch2 Catch2::Catch2 "CONFIG" "Catch2 2.13 or 3 (Debian: catch2)")
  set(Python3 Python3::Interpreter "3.8 COMPONENTS Interpreter" "Python 3.8 (Debian: python3)")

  set(${result} OFF PARENT_SCOPE)
  if(NOT ${option})
    return()
  endif()
  set(missing "")
  foreach(package IN LISTS ARGN)
    list(POP_FRONT ${package} target request advice)
    separate_arguments(request)
    if(NOT TARGET ${target})
      find_package(${package} ${request} QUIET)
    endif()
    if(NOT TARGET ${target} OR (package STREQUAL "Catch2" AND Catch2_FOUND AND Catch2_VERSION VERSION_LESS 2.13))
      list(APPEND missing "${advice}")
    endif()
  endforeach()

  list(JOIN missing " and " missing)
  string(TOUPPER "${${option}}" choice)
  if(NOT missing)
    set(${result} ON PARENT_SCOPE)
  elseif(choice STREQUAL "AUTO")
    message(STATUS "Leaving out ${part}: install ${missing}")
  else()
    message(FATAL_ERROR "${option} asks for ${part}: install ${missing}, or pass -D${option}=OFF.")
  endif()
endfunction()
