#include "primitives/support/digest.hpp"

#include <fmt/core.h>
#include <zlib.h>

namespace linewise {

std::string digest_of(std::string_view bytes) {
  const auto* const data = reinterpret_cast<const Bytef*>(bytes.data());
  return fmt::format("{:08x}{:08x}", crc32_z(0, data, bytes.size()), adler32_z(1, data, bytes.size()));
}

}  // namespace linewise
