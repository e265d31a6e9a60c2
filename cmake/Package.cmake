# What `cmake --install` puts in place and `cpack` packs.

include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/sightline)

install(DIRECTORY include/sightline TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
install(DIRECTORY examples/data DESTINATION ${CMAKE_INSTALL_DATADIR}/sightline)

# The io target has a file of its own, which is read only where its JSON library is found.
foreach(target sightline sightline_io)
  install(TARGETS ${target} EXPORT ${target}-targets)
  install(EXPORT ${target}-targets NAMESPACE sightline:: DESTINATION ${package_dir})
endforeach()

configure_package_config_file(cmake/sightline-config.cmake.in sightline-config.cmake
  INSTALL_DESTINATION ${package_dir} NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(sightline-config-version.cmake
  COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES ${PROJECT_BINARY_DIR}/sightline-config.cmake ${PROJECT_BINARY_DIR}/sightline-config-version.cmake
  cmake/sightline-dependencies.cmake cmake/sightline-compiled.cmake DESTINATION ${package_dir})
install(DIRECTORY cmake/compiled DESTINATION ${package_dir})

# The pkg-config file names the headers from where it lies, so that the whole prefix can be moved.
file(RELATIVE_PATH pkgconfig_to_include ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/sightline.pc.in sightline.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/sightline.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_VERBATIM_VARIABLES ON)
  set(CPACK_SOURCE_IGNORE_FILES "/\\.git(/|$)" "/\\.cache/" "^${PROJECT_SOURCE_DIR}/build[^/]*/")
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
