// Between a row of grey levels and a row of a Bitmap.
#pragma once

#include <cstdint>
#include <span>

namespace linewise {

/// Sets the bits of the levels that are below the limit, and clears the others.
void pack_below(std::span<const uint8_t> levels, int limit, std::span<uint64_t> bits);
/// Black for a set bit, and otherwise white.
void unpack_ink(std::span<const uint64_t> bits, std::span<uint8_t> levels);

}  // namespace linewise
