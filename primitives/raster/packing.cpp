#include "primitives/raster/packing.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "primitives/support/vectorised.hpp"

namespace linewise {

// One multiplication gathers the lowest bits of eight bytes in the top one.
LINEWISE_VECTORISED void pack_below(std::span<const uint8_t> levels, int limit, std::span<uint64_t> bits) {
  for (size_t i = 0; i < bits.size(); ++i) {
    std::array<uint8_t, 64> below{};
    const size_t count = std::min<size_t>(64, levels.size() - 64 * i);
    for (size_t k = 0; k < count; ++k) below[k] = levels[64 * i + k] < limit ? 1 : 0;
    bits[i] = 0;
    for (size_t k = 0; k < 64; k += 8) {
      uint64_t eight = 0;
      std::memcpy(&eight, &below[k], 8);
      bits[i] |= (eight * 0x0102040810204080U) >> 56 << k;
    }
  }
}

void unpack_ink(std::span<const uint64_t> bits, std::span<uint8_t> levels) {
  std::fill(levels.begin(), levels.end(), 255);
  for (size_t i = 0; i < bits.size(); ++i) {
    for (uint64_t word = bits[i]; word != 0; word &= word - 1) levels[64 * i + std::countr_zero(word)] = 0;
  }
}

}  // namespace linewise
