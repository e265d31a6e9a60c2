sightline_can_build(test_cli SIGHTLINE_BUILD_TESTS "the program's test" Python3)
if(NOT test_cli)
  return()
endif()

set(python Python3::Interpreter -B)
foreach(name program scenes cover)
  add_test(NAME cli/${name} COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py $<TARGET_FILE:sightline_cli>)
endforeach()
add_test(NAME cli/formats COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/formats_test.py $<TARGET_FILE:sightline_cli>
  "readers:$<JOIN:$<TARGET_PROPERTY:sightline_cli,SIGHTLINE_READERS>,$<COMMA>>")
