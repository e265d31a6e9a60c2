// Colours for pictures.
#pragma once

#include "sightline/kernel/detail/prologue.hpp"

#include <array>
#include <cstddef>
#include <cstdint>

namespace sightline::io {

struct Colour {
  std::uint32_t rgb = 0;  ///< As in 0xE69F00.

  /// The i-th of six colours, in a cycle, that colour-blind readers can tell apart (Okabe and Ito's).
  [[nodiscard]] static constexpr Colour nth(std::size_t i) {
    constexpr std::array<std::uint32_t, 6> palette{0xE69F00, 0x0072B2, 0x009E73,
                                                   0xCC79A7, 0x56B4E9, 0xD55E00};
    return {palette[i % palette.size()]};
  }

  /// This colour, taken `share` of the way to `other`.
  [[nodiscard]] constexpr Colour towards(Colour other, double share) const {
    Colour mixed;
    for (const unsigned shift : {0U, 8U, 16U}) {
      const double level = (1 - share) * (rgb >> shift & 0xFFU) + share * (other.rgb >> shift & 0xFFU);
      mixed.rgb |= (static_cast<std::uint32_t>(2 * level) + 1) / 2 << shift;
    }
    return mixed;
  }

  friend constexpr bool operator==(Colour, Colour) = default;
};

}  // namespace sightline::io

#include "sightline/kernel/detail/epilogue.hpp"
