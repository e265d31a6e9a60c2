find_package(benchmark CONFIG REQUIRED)
find_package(ZLIB REQUIRED)
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
find_package(CGAL CONFIG QUIET)

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM sources cgal.cpp)
sightline_add_program(sightline_bench ${sources})
target_link_libraries(sightline_bench PRIVATE benchmark::benchmark ZLIB::ZLIB)

# A target of its own keeps CGAL's flags, such as -frounding-math, off our code.
if(CGAL_FOUND)
  add_library(sightline_bench_cgal OBJECT cgal.cpp)
  target_link_libraries(sightline_bench_cgal PRIVATE sightline::sightline benchmark::benchmark CGAL::CGAL)
  target_link_libraries(sightline_bench PRIVATE sightline_bench_cgal)
else()
  message(STATUS "CGAL was not found: the benchmarks will run without it")
endif()
