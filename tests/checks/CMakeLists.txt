# The checks that .ci/run adds to the tests. Each uses one core, and the longest start first.
set(SIGHTLINE_NEWER_BOOST "" CACHE PATH "The prefix of a second Boost, for the builds with Clang")
set(SIGHTLINE_QT_HEADERS "" CACHE PATH "The folder that holds Qt 6's QtCore/")
set(SIGHTLINE_LLVM_PREFIXES /usr CACHE STRING "The prefixes that hold the headers of Clang 19 and LLVM 19")
set(SIGHTLINE_KERNEL "" CACHE FILEPATH "A Linux kernel for x86-64, to boot in an emulator")
set(SIGHTLINE_BUSYBOX "" CACHE FILEPATH "A static BusyBox, for that kernel's shell")
set(clang clang++-19)
set(scratch ${CMAKE_CURRENT_BINARY_DIR})
if(SIGHTLINE_NEWER_BOOST)
  set(newer_boost -isystem${SIGHTLINE_NEWER_BOOST}/include)
endif()

# add_check(<name> <rough seconds> <command>...)
function(add_check name cost)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES COST ${cost} TIMEOUT 3000)
endfunction()
set(check bash tests/checks/check.sh)

add_check(checks/format 5 ${check} format)
add_check(checks/scripts 5 ${check} scripts)
add_check(checks/python 10 ${check} python)
add_check(checks/layers 1 ${check} layers)
add_check(checks/links 1 python3 -B tests/checks/links.py)
add_check(checks/docs 30 ${check} docs ${scratch}/docs ${CMAKE_CXX_COMPILER})
add_check(checks/headers_gcc 15 ${check} all_headers ${CMAKE_CXX_COMPILER})
add_check(checks/headers_clang 100 ${check} headers ${scratch}/headers_clang ${clang} ${newer_boost})

add_check(checks/released 60 bash tests/released/check.sh ${scratch}/released ${clang})

find_path(SIGHTLINE_HEADERS boost/version.hpp REQUIRED DOC "The folder that holds boost/, CLI/ and nlohmann/")
function(add_settings_check name cost)
  add_check(checks/${name} ${cost} bash tests/checks/settings.sh ${name} ${scratch}/${name} ${ARGN})
endfunction()
add_settings_check(fast_math 40 ${CMAKE_CXX_COMPILER} ${clang} ${SIGHTLINE_HEADERS}/boost)
add_settings_check(no_exceptions 10 ${CMAKE_CXX_COMPILER})
add_settings_check(assertions 5 ${CMAKE_CXX_COMPILER})
add_settings_check(names 10 ${CMAKE_CXX_COMPILER})
add_settings_check(macros 15 ${CMAKE_CXX_COMPILER} "${SIGHTLINE_QT_HEADERS}")
add_settings_check(32_bits 15 ${clang} ${SIGHTLINE_HEADERS})

foreach(way find_package add_subdirectory fetch_content pkg_config)
  add_check(package/${way} 40 bash tests/package/check.sh ${way} ${PROJECT_BINARY_DIR} ${scratch}/${way})
endforeach()
foreach(case boost_alone missing_parts versions)
  add_check(package/${case} 10 bash tests/package/configure.sh ${case} ${scratch}/${case} ${SIGHTLINE_HEADERS}/boost)
endforeach()

# The others compare their answers with those of `native`, which must therefore start early.
foreach(platform native libcxx mingw aarch64 wasm)
  add_check(platforms/${platform} 200 bash tests/platforms/check.sh ${platform} ${scratch}/platforms
    $<TARGET_FILE:sightline_cli> ${SIGHTLINE_HEADERS})
  if(platform STREQUAL "native")
    set_tests_properties(platforms/native PROPERTIES FIXTURES_SETUP native_answers)
  else()
    set_tests_properties(platforms/${platform} PROPERTIES FIXTURES_REQUIRED native_answers)
  endif()
endforeach()

get_property(lanes_program GLOBAL PROPERTY sightline_program_of_scene/lanes)
add_check(platforms/avx512 60 bash tests/platforms/avx512.sh ${scratch}/avx512 $<TARGET_FILE:${lanes_program}>
  ${SIGHTLINE_KERNEL} ${SIGHTLINE_BUSYBOX})

add_check(playground 120 bash tests/playground/check.sh ${scratch}/playground $<TARGET_FILE:sightline_cli>
  ${SIGHTLINE_HEADERS})

# The ordinary tests have GCC, the system's Boost and plain arithmetic. This run has the other of each.
set(fused "-march=native -ffp-contract=fast")
add_check(variants/address_and_undefined 300 ${check} variant ${scratch}/address test_programs .
  -DCMAKE_CXX_COMPILER=${clang} -DSIGHTLINE_COMBINE_TESTS=ON -DSIGHTLINE_TEST_GROUPS=.* -DSIGHTLINE_BUILD_CLI=OFF
  "-DCMAKE_CXX_FLAGS_VARIANT=-O1 ${fused} -fsanitize=address,undefined -fno-sanitize-recover=all \
   -fsanitize-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/unsanitized.txt -D_GLIBCXX_ASSERTIONS ${newer_boost}")
set_tests_properties(variants/address_and_undefined PROPERTIES ENVIRONMENT SIGHTLINE_TEST_EFFORT=0.2)

# NDEBUG is there to show that the tests keep their assertions in spite of it.
add_check(variants/thread 60 ${check} variant ${scratch}/thread queries_concurrency_test "^queries/concurrency$"
  -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER} -DSIGHTLINE_BUILD_CLI=OFF
  "-DCMAKE_CXX_FLAGS_VARIANT=-O1 ${fused} -fsanitize=thread -DNDEBUG")

set(tidy_plugin ${scratch}/own_code_only.so)
add_check(tidy/plugin 100 ${check} tidy_plugin ${tidy_plugin} ${clang} ${SIGHTLINE_LLVM_PREFIXES})
set_tests_properties(tidy/plugin PROPERTIES FIXTURES_SETUP tidy_plugin)

find_path(SIGHTLINE_GDAL_HEADERS gdal.h PATH_SUFFIXES gdal REQUIRED DOC "The folder that holds gdal.h")

# add_tidy(<name> SHARED <pattern>... PRIVATE <pattern>...): clang-tidy over many files as one unit. SHARED
# ones define what a header declares, and are read as they stand. PRIVATE ones each get a namespace.
function(add_tidy name)
  cmake_parse_arguments(PARSE_ARGV 1 patterns "" "" "SHARED;PRIVATE")
  foreach(kind SHARED PRIVATE)
    list(TRANSFORM patterns_${kind} PREPEND ${PROJECT_SOURCE_DIR}/)
    file(GLOB files_${kind} CONFIGURE_DEPENDS ${patterns_${kind}})
  endforeach()
  list(FILTER files_SHARED EXCLUDE REGEX "/(prologue|epilogue)\\.hpp$")
  list(REMOVE_ITEM files_PRIVATE ${files_SHARED})
  sightline_combine(${scratch}/${name}_private.cpp apart ${files_PRIVATE})
  list(APPEND files_SHARED ${scratch}/${name}_private.cpp)
  list(TRANSFORM files_SHARED REPLACE ".+" "#include \"\\0\"  // NOLINT(*-suspicious-include)\n")
  file(WRITE ${scratch}/${name}.cpp ${files_SHARED})
  add_check(tidy/${name} 50 clang-tidy-19 --quiet --config-file=.clang-tidy --load=${tidy_plugin}
    ${scratch}/${name}.cpp ${apart}
    -- -std=c++20 -w -Iinclude -Itests -DSIGHTLINE_COUNT_OPERATIONS -DFUZZ_TARGET=wkt [[-DSIGHTLINE_VERSION="0"]]
    -DSIGHTLINE_HAS_GDAL -DSIGHTLINE_HAS_YAML -DSIGHTLINE_HAS_PNG [[-DSIGHTLINE_GDAL_LIBRARY="gdal"]]
    -isystem${SIGHTLINE_GDAL_HEADERS})
  set_tests_properties(tidy/${name} PROPERTIES FIXTURES_REQUIRED tidy_plugin)
endfunction()

add_tidy(tests
  SHARED include/sightline/*.hpp include/sightline/*/*.hpp include/sightline/*/detail/*.hpp
    include/sightline/*/detail/*/*.hpp tests/fuzz/*.cpp
  PRIVATE tests/*/*_test.cpp)
add_tidy(programs
  SHARED examples/cli/*.cpp tests/platforms/*.hpp examples/playground/core/*.cpp
  PRIVATE examples/*.cpp examples/demo/*.cpp examples/figures/*.cpp tests/package/consumer/*.cpp)
add_tidy(bench
  SHARED bench/harness.cpp bench/maps.cpp bench/workloads.cpp
  PRIVATE bench/*.cpp bench/compile/*.cpp)
