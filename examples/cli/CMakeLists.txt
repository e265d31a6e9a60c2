sightline_add_program(sightline_cli
  main.cpp command_line.cpp load.cpp platform.cpp terminal.cpp
  input.cpp gdal_reader.cpp ros_map.cpp png_image.cpp
  build_model.cpp plane.cpp scene_notes.cpp
  check.cpp field.cpp path.cpp view.cpp views.cpp
  mesh_model.cpp geodesic_model.cpp surveyor.cpp)
set_target_properties(sightline_cli PROPERTIES OUTPUT_NAME sightline)
target_link_libraries(sightline_cli PRIVATE CLI11::CLI11)
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS SIGHTLINE_VERSION="${PROJECT_VERSION}"
  COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)  # runs once, and compiles slowly otherwise

include(formats.cmake)

# Unless the program was asked for by name, the library installs without it having been built.
string(TOUPPER "${SIGHTLINE_BUILD_CLI}" choice)
if(choice STREQUAL "AUTO")
  install(TARGETS sightline_cli OPTIONAL)
else()
  install(TARGETS sightline_cli)
endif()
