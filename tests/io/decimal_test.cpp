// The fallback for `std::from_chars`, against the compiler's literals and, where it exists, the real thing.
#include "sightline/io/detail/decimal.hpp"

#include <array>
#include <bit>
#include <random>
#include <string>
#include <tuple>

#include "support/catch.hpp"

namespace {

/// The bits of the value, the characters used and the error. The value is 7 unless it is set.
auto parsed_by(auto parse, const std::string& text) {
  double value = 7;
  const std::from_chars_result result = parse(text.data(), text.data() + text.size(), value);
  return std::tuple{std::isnan(value) ? ~std::uint64_t{0} : std::bit_cast<std::uint64_t>(value),
                    result.ptr - text.data(), result.ec};
}

void parses_as(const std::string& text, double value, std::errc error = {}) {
  CAPTURE(text);
  CHECK(parsed_by(sightline::io::detail::parse_double_exactly, text) ==
        std::tuple{std::bit_cast<std::uint64_t>(value), std::ssize(text), error});
}

}  // namespace

TEST_CASE("the fallback for from_chars rounds correctly") {
  const std::string zeros(5000, '0');
  parses_as("-0.0e999999999999999999999", -0.0);
  parses_as("1e23", 1e23);
  parses_as("9007199254740993", 9007199254740992.0);
  parses_as("9007199254740995", 9007199254740996.0);
  parses_as("9007199254740993." + zeros, 9007199254740992.0);
  parses_as("9007199254740993." + zeros + '1', 9007199254740994.0);
  parses_as("0." + zeros + "1e5001", 1);
  parses_as('1' + zeros + "e-5000", 1);
  parses_as("2.2250738585072011e-308", 0x0.fffffffffffffp-1022);
  parses_as("2.4703282292062328e-324", 0x1p-1074);
  parses_as("1.7976931348623158e308", std::numeric_limits<double>::max());
  parses_as("-Infinity", -std::numeric_limits<double>::infinity());
  for (const char* text : {"2.4703282292062327e-324", "1.7976931348623159e308", "1e-9999999999999", "1e400"})
    parses_as(text, 7, std::errc::result_out_of_range);
}

#ifdef __cpp_lib_to_chars
TEST_CASE("the fallback for from_chars agrees with it") {
  const auto agree = [](const std::string& text) {
    CAPTURE(text);
    REQUIRE(parsed_by(sightline::io::detail::parse_double_exactly, text) ==
            parsed_by(sightline::io::detail::parse_double, text));
  };
  for (const char* text :
       {"",      "-",     ".",    "+1",  " 1",  "1.",      ".5", "-.e1", "1e",        "1e+",
        "1e+-2", "1E-2x", "0x10", "1,5", "inf", "infinit", "in", "NaN",  "-nan(a_1)", "nan(a b)"})
    agree(text);
  std::mt19937_64 random{1};
  std::array<char, 900> digits{};
  const auto written = [&](long double value, int precision) {
    return std::string{digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                                    std::chars_format::scientific, precision)
                                          .ptr};
  };
  for (int i = 0; i < 3000; ++i) {
    const double value = std::bit_cast<double>(random() % 0x7FEF'FFFF'FFFF'FFFFU >> (i % 10 == 0 ? 11U : 0U));
    agree(written(value, i % 20));
    // Halfway between two doubles, where long double is wide enough; and just beyond.
    const std::string half =
        written((static_cast<long double>(value) + std::nextafter(value, 2 * value)) / 2, 820);
    agree(half);
    agree(std::string{half}.insert(half.find('e'), "1"));
  }
}
#endif
