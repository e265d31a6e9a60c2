# Fails unless the SVG files in IMAGES are just those that PROGRAM draws, which it does into SCRATCH.
file(REMOVE_RECURSE "${SCRATCH}")
file(MAKE_DIRECTORY "${SCRATCH}")
execute_process(COMMAND "${PROGRAM}" "${CMAKE_CURRENT_LIST_DIR}/../data/hall.wkt" "${SCRATCH}" COMMAND_ERROR_IS_FATAL ANY)

file(GLOB drawn RELATIVE "${SCRATCH}" "${SCRATCH}/*.svg")
file(GLOB kept RELATIVE "${IMAGES}" "${IMAGES}/*.svg")
set(names ${drawn} ${kept})
list(REMOVE_DUPLICATES names)
foreach(name IN LISTS names)
  execute_process(COMMAND "${CMAKE_COMMAND}" -E compare_files --ignore-eol "${SCRATCH}/${name}" "${IMAGES}/${name}"
    RESULT_VARIABLE differs)
  if(differs)
    message(SEND_ERROR "docs/images/${name} is not what the program draws. Run cmake/figures.sh, and look at it.")
  endif()
endforeach()
