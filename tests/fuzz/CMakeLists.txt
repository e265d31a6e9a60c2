# Each target replays its folder of corpus/ as a test. With SIGHTLINE_BUILD_FUZZERS it is a libFuzzer program too.
option(SIGHTLINE_BUILD_FUZZERS "Link the fuzz targets with libFuzzer, ASan and UBSan (needs Clang)" OFF)

if(NOT TARGET sightline::io)
  return()
endif()

add_library(fuzz_targets STATIC readers.cpp editing.cpp scene_editing.cpp)
target_link_libraries(fuzz_targets PUBLIC sightline::io)
if(SIGHTLINE_BUILD_FUZZERS)
  target_compile_options(fuzz_targets PUBLIC
    -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  target_link_options(fuzz_targets PUBLIC -fsanitize=fuzzer,address,undefined)
else()
  add_library(fuzz_replay OBJECT replay.cpp)
  target_compile_features(fuzz_replay PRIVATE cxx_std_20)
endif()

foreach(name IN ITEMS wkt wkb json vtt pol table moving_ai map shapes edits pgm signatures editing scene_editing)
  sightline_add_program(fuzz_${name} entry.cpp)
  target_compile_definitions(fuzz_${name} PRIVATE FUZZ_TARGET=${name})
  target_link_libraries(fuzz_${name} PRIVATE fuzz_targets $<TARGET_NAME_IF_EXISTS:fuzz_replay>)
  file(GLOB seeds CONFIGURE_DEPENDS corpus/${name}/*)
  add_test(NAME fuzz/${name} COMMAND fuzz_${name} ${seeds})
endforeach()
