# The library behind sightline::compiled. The build reads this file, and so does the installed package: it is
# always built by the project that uses it, with that project's compiler and flags, and only if it is linked.
add_library(sightline_compiled STATIC EXCLUDE_FROM_ALL
  "${CMAKE_CURRENT_LIST_DIR}/compiled/mesh.cpp" "${CMAKE_CURRENT_LIST_DIR}/compiled/geodesic.cpp")
target_link_libraries(sightline_compiled PUBLIC sightline::sightline)
target_compile_definitions(sightline_compiled PUBLIC SIGHTLINE_COMPILED)
# In one unit the two files would name two engines.
set_target_properties(sightline_compiled PROPERTIES UNITY_BUILD OFF)
if(MSVC)
  target_compile_options(sightline_compiled PRIVATE /bigobj)
elseif(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  target_compile_options(sightline_compiled PRIVATE -Wa,-mbig-obj)
endif()
