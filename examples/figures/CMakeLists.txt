# The program that draws docs/images/. cmake/figures.sh runs it.
sightline_add_program(figures figures.cpp)
target_compile_options(figures PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)  # runs once, and compiles slowly otherwise

add_test(NAME examples/figures COMMAND ${CMAKE_COMMAND}
  -DPROGRAM=$<TARGET_FILE:figures> -DIMAGES=${PROJECT_SOURCE_DIR}/docs/images
  -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/drawn -P ${CMAKE_CURRENT_SOURCE_DIR}/compare.cmake)
