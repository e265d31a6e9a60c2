find_package(benchmark CONFIG REQUIRED)
find_package(ZLIB REQUIRED)
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
find_package(CGAL CONFIG QUIET)

set(SIGHTLINE_BENCH_FILES "*" CACHE STRING "The files of measures to build, such as query;edit;cgal")
list(TRANSFORM SIGHTLINE_BENCH_FILES APPEND .cpp OUTPUT_VARIABLE patterns)
file(GLOB chosen CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${patterns})
set(sources harness.cpp maps.cpp workloads.cpp ${chosen})
list(REMOVE_ITEM sources cgal.cpp)
sightline_add_program(sightline_bench ${sources})
target_link_libraries(sightline_bench PRIVATE benchmark::benchmark ZLIB::ZLIB)
target_compile_definitions(sightline_bench PRIVATE BOOST_ALLOW_DEPRECATED_HEADERS)  # Geometry 1.74 has one

# A target of its own keeps CGAL's flags, such as -frounding-math, off our code.
if(NOT CGAL_FOUND)
  message(STATUS "CGAL was not found: the benchmarks will run without it")
elseif("cgal.cpp" IN_LIST chosen)
  add_library(sightline_bench_cgal OBJECT cgal.cpp)
  target_link_libraries(sightline_bench_cgal PRIVATE sightline::sightline benchmark::benchmark CGAL::CGAL)
  target_link_libraries(sightline_bench PRIVATE sightline_bench_cgal)
endif()
