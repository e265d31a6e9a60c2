# The libraries that the program reads further formats through. It builds without any of them, and
# -DCMAKE_DISABLE_FIND_PACKAGE_<name>=ON leaves one out.
include(CheckCXXSourceCompiles)

# sightline_usable(<variable> <target> <header> <expression> <what it reads> <Debian package>): a library that
# is found may still be for another processor or another standard library, so it is tried.
function(sightline_usable result target header expression formats package)
  set(${result} OFF PARENT_SCOPE)
  if(TARGET ${target})
    set(CMAKE_REQUIRED_LIBRARIES ${target})
    set(CMAKE_REQUIRED_QUIET ON)
    check_cxx_source_compiles("#include <${header}>\nint main() { return !${expression}; }" SIGHTLINE_LINKS_${result})
    if(SIGHTLINE_LINKS_${result})
      set(${result} ON PARENT_SCOPE)
      return()
    endif()
  endif()
  message(STATUS "The program will not read ${formats}: that needs ${package}")
endfunction()

find_package(GDAL CONFIG QUIET)
sightline_usable(gdal GDAL::GDAL gdal.h "GDALGetDriverCount()"
  "Shapefile, GeoPackage, DXF, FlatGeobuf, KML or OpenStreetMap" "GDAL 3.5 (Debian: libgdal-dev)")
if(gdal)
  get_target_property(gdal_kind GDAL::GDAL TYPE)
  if(WIN32 OR NOT gdal_kind STREQUAL "SHARED_LIBRARY")
    target_link_libraries(sightline_cli PRIVATE GDAL::GDAL)
    target_compile_definitions(sightline_cli PRIVATE SIGHTLINE_HAS_GDAL)
  else()
    target_link_libraries(sightline_cli PRIVATE ${CMAKE_DL_LIBS})
    target_include_directories(sightline_cli SYSTEM PRIVATE $<TARGET_PROPERTY:GDAL::GDAL,INTERFACE_INCLUDE_DIRECTORIES>)
    target_compile_definitions(sightline_cli PRIVATE SIGHTLINE_HAS_GDAL
      SIGHTLINE_GDAL_LIBRARY="$<TARGET_FILE_DIR:GDAL::GDAL>/$<TARGET_SONAME_FILE_NAME:GDAL::GDAL>")
  endif()
  list(APPEND optional_readers gdal)
endif()

find_package(yaml-cpp CONFIG QUIET)
set(yaml_target yaml-cpp::yaml-cpp)
if(NOT TARGET ${yaml_target})
  set(yaml_target yaml-cpp)  # its name before version 0.8
endif()
sightline_usable(yaml ${yaml_target} yaml-cpp/yaml.h "YAML::Load(std::string())"
  "ROS maps" "yaml-cpp (Debian: libyaml-cpp-dev)")
if(yaml)
  target_link_libraries(sightline_cli PRIVATE ${yaml_target})
  target_compile_definitions(sightline_cli PRIVATE SIGHTLINE_HAS_YAML)
  list(APPEND optional_readers yaml)
endif()

find_package(PNG 1.6 QUIET)
sightline_usable(png PNG::PNG png.h "png_access_version_number()" "ROS maps in PNG" "libpng (Debian: libpng-dev)")
if(png)
  target_link_libraries(sightline_cli PRIVATE PNG::PNG)
  target_compile_definitions(sightline_cli PRIVATE SIGHTLINE_HAS_PNG)
  list(APPEND optional_readers png)
endif()

# The tests ask which there are.
set_target_properties(sightline_cli PROPERTIES SIGHTLINE_READERS "${optional_readers}")
