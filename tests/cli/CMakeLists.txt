sightline_can_build(test_cli SIGHTLINE_BUILD_TESTS "the program's test" Python3)
if(NOT test_cli)
  return()
endif()

add_test(NAME cli/program
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/program_test.py $<TARGET_FILE:sightline_cli>)
