find_package(Python3 3.8 REQUIRED COMPONENTS Interpreter)

add_test(NAME cli/program
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/program_test.py $<TARGET_FILE:sightline_cli>)
