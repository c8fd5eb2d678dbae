// Checks of compressed data. libtiff and Poppler stop when they have a picture's worth of bytes, and so miss the damage
// that only the length or the checksum shows.
#pragma once

#include <cstdint>
#include <string_view>

namespace linewise {

struct Unpacked {
  enum class End : uint8_t {
    Sound,
    Open,  ///< The data stops with no mark of its end.
    WrongChecksum,
    Corrupt,
  };
  End end = End::Sound;
  size_t size = 0;  ///< In bytes, up to that end.
};

/// Of zlib's format. A missing checksum, or an end just after a flush, loses nothing and counts as sound.
Unpacked measure_deflated(std::string_view data);
/// Of LZW as TIFF and PDF have it. With `early`, codes grow longer one code sooner than they must.
Unpacked measure_lzw(std::string_view data, bool early = true);

}  // namespace linewise
