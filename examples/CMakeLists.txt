# Each example is one file. It runs as a test, and writes its pictures into this folder of the build.
add_compile_options($<$<CONFIG:Quick>:-O0>)  # they run for a moment, and compile for longer
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  sightline_add_program(example_${name} ${source})
  set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
  add_test(NAME examples/${name} COMMAND example_${name})
endforeach()

sightline_add_program(random_edits demo/random_edits.cpp)
add_subdirectory(figures)
