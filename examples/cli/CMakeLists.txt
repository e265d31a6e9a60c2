if(NOT TARGET sightline::io)
  message(FATAL_ERROR "The sightline program needs nlohmann/json 3.9 or later (Debian: nlohmann-json3-dev). "
                      "Install it, or pass -DSIGHTLINE_BUILD_CLI=OFF.")
endif()
find_package(CLI11 2.1 CONFIG REQUIRED)

sightline_add_program(sightline_cli
  main.cpp command_line.cpp load.cpp platform.cpp terminal.cpp
  check.cpp field.cpp path.cpp view.cpp
  mesh_model.cpp geodesic_model.cpp)
set_target_properties(sightline_cli PROPERTIES OUTPUT_NAME sightline)
target_link_libraries(sightline_cli PRIVATE CLI11::CLI11)
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_DEFINITIONS SIGHTLINE_VERSION="${PROJECT_VERSION}"
  COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)  # runs once, and compiles slowly otherwise

install(TARGETS sightline_cli)
