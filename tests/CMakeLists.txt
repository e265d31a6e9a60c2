find_package(Catch2 2.13 CONFIG REQUIRED)

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2)
target_compile_features(test_main PUBLIC cxx_std_20)
target_compile_definitions(test_main PUBLIC SIGHTLINE_COUNT_OPERATIONS)
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(test_main PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)

# tests/<layer>/<name>_test.cpp becomes the program <layer>_<name>_test and the test <layer>/<name>.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
foreach(source IN LISTS sources)
  string(REGEX REPLACE "_test\\.cpp$" "" name ${source})
  string(MAKE_C_IDENTIFIER ${name}_test target)
  sightline_add_program(${target} ${source})
  target_link_libraries(${target} PRIVATE test_main)
  add_test(NAME ${name} COMMAND ${target})
endforeach()

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/CMakeLists.txt)
  add_subdirectory(fuzz)
endif()
