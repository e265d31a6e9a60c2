# Catch2 3 is a compiled library, and has another name for the warning that no test ran.
get_target_property(catch_kind Catch2::Catch2 TYPE)
if(catch_kind STREQUAL "INTERFACE_LIBRARY")
  set(catch_major 2)
  set(no_tests NoTests)
else()
  set(catch_major 3)
  set(no_tests UnmatchedTestSpec)
endif()

# The tests run with SIGHTLINE_ASSERT on in every build type. An option comes after that type's flags.
add_compile_options(-UNDEBUG)

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2)
target_compile_features(test_main PUBLIC cxx_std_20)
target_compile_definitions(test_main PUBLIC SIGHTLINE_COUNT_OPERATIONS SIGHTLINE_CATCH_MAJOR=${catch_major})
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(test_main PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0 -fno-sanitize=all>)

function(add_test_program target source)
  sightline_add_program(${target} ${source})
  target_link_libraries(${target} PRIVATE test_main)
  # The Quick build optimises nothing else: the other programs take longer to optimise than to run.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Quick>:-O1>)
  add_dependencies(test_programs ${target})
endfunction()
add_custom_target(test_programs)

# Combined, the tests build several times as fast: the library is compiled once for each group of folders.
set(SIGHTLINE_TEST_GROUPS "queries|maintainers;scene;.*" CACHE STRING
  "Patterns for the folders of tests that are combined into one program; the first that matches counts")
mark_as_advanced(SIGHTLINE_TEST_GROUPS)

# add_tests(<target> <source>...): tests/<layer>/<name>_test.cpp is the test <layer>/<name>.
function(add_tests target)
  foreach(source IN LISTS ARGN)
    string(REGEX REPLACE ".*/([^/]+/[^/]+)_test\\.cpp$" "\\1" name ${source})
    cmake_path(GET source STEM stem)
    add_test(NAME ${name} COMMAND ${target} --warn ${no_tests} --filenames-as-tags "[#${stem}]~[.]")
    set_tests_properties(${name} PROPERTIES LABELS library)
    set_property(GLOBAL PROPERTY sightline_program_of_${name} ${target})
  endforeach()
endfunction()

file(GLOB sources CONFIGURE_DEPENDS */*_test.cpp)
set(apart ${sources})

if(SIGHTLINE_COMBINE_TESTS)
  set(number 0)
  foreach(folders IN LISTS SIGHTLINE_TEST_GROUPS)
    set(members ${sources})
    list(FILTER members INCLUDE REGEX "/(${folders})/[^/]*$")
    list(REMOVE_ITEM sources ${members})
    math(EXPR number "${number} + 1")
    set(unit ${CMAKE_CURRENT_BINARY_DIR}/group_${number}.cpp)
    sightline_combine(${unit} global_sources ${members})
    list(REMOVE_ITEM members ${global_sources})
    if(members)
      add_test_program(group_${number}_test ${unit})
      add_tests(group_${number}_test ${members})
      list(REMOVE_ITEM apart ${members})
    endif()
  endforeach()
endif()

# Built apart, the program of a test is <layer>_<name>_test.
foreach(source IN LISTS apart)
  string(REGEX REPLACE ".*/([^/]+)/([^/]+)\\.cpp$" "\\1_\\2" target ${source})
  add_test_program(${target} ${source})
  add_tests(${target} ${source})
endforeach()

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/CMakeLists.txt)
  add_subdirectory(fuzz)
endif()
if(TARGET sightline_cli)
  add_subdirectory(cli)
endif()
