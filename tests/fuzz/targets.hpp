// The fuzz targets. Each takes any bytes, and aborts if the library breaks a promise.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace fuzz {

void wkt(std::string_view bytes);
void wkb(std::string_view bytes);
void json(std::string_view bytes);
void vtt(std::string_view bytes);
void pol(std::string_view bytes);
void table(std::string_view bytes);
void moving_ai(std::string_view bytes);
void map(std::string_view bytes);
void shapes(std::string_view bytes);
void edits(std::string_view bytes);
void pgm(std::string_view bytes);
void signatures(std::string_view bytes);
void editing(std::string_view bytes);
void scene_editing(std::string_view bytes);

inline void require(bool holds, const char* promise) {
  if (holds) return;
  static_cast<void>(std::fprintf(stderr, "broken promise: %s\n", promise));
  std::abort();
}

}  // namespace fuzz
