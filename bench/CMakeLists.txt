find_package(benchmark CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
if(sources)
  sightline_add_program(sightline_bench ${sources})
  target_link_libraries(sightline_bench PRIVATE benchmark::benchmark)
endif()
