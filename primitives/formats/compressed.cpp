#include "primitives/formats/compressed.hpp"

#include <zlib.h>

#include <algorithm>
#include <bit>
#include <new>
#include <vector>

namespace linewise {

Unpacked measure_deflated(std::string_view data) {
  constexpr size_t kPiece = 1 << 16;
  constexpr int kLastBlock = 64;  // Flags of zlib's `data_type`.
  constexpr int kBetweenBlocks = 128;
  std::vector<Bytef> out(kPiece);
  z_stream stream{};
  if (inflateInit(&stream) != Z_OK) throw std::bad_alloc();
  int status = Z_OK;
  bool between = false;
  bool complete = false;
  while (status == Z_OK) {
    const std::string_view rest = data.substr(stream.total_in, kPiece);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(rest.data()));
    stream.avail_in = static_cast<uInt>(rest.size());
    stream.next_out = out.data();
    stream.avail_out = kPiece;
    status = inflate(&stream, Z_BLOCK);
    if (status != Z_OK) break;
    between = (stream.data_type & kBetweenBlocks) != 0;
    complete = complete || (between && (stream.data_type & kLastBlock) != 0);
  }
  const size_t size = stream.total_out;
  inflateEnd(&stream);
  using End = Unpacked::End;
  if (status == Z_BUF_ERROR) return {complete || (between && size > 0) ? End::Sound : End::Open, size};
  return {status == Z_STREAM_END ? End::Sound : complete ? End::WrongChecksum : End::Corrupt, size};
}

// Only the length of each code's string is kept.
Unpacked measure_lzw(std::string_view data, bool early) {
  constexpr size_t kClear = 256;
  constexpr size_t kEnd = 257;
  constexpr size_t kCodes = 4096;
  constexpr int kLongestCode = 12;
  std::vector<uint16_t> lengths(kCodes, 1);
  size_t next = kEnd + 1;
  size_t previous = 0;
  size_t size = 0;
  uint32_t waiting = 0;
  int count = 0;
  for (const char byte : data) {
    waiting = waiting << 8 | static_cast<uint8_t>(byte);
    count += 8;
    const int bits = std::min<int>(kLongestCode, std::bit_width(next + (early ? 1 : 0)));
    if (count < bits) continue;
    count -= bits;
    const size_t code = waiting >> count & ((1U << bits) - 1);
    if (code == kEnd) return {Unpacked::End::Sound, size};
    if (code == kClear) {
      next = kEnd + 1;
      previous = 0;
      continue;
    }
    if (previous > 0 && next < kCodes) lengths[next++] = static_cast<uint16_t>(previous + 1);
    if (code >= next) return {Unpacked::End::Corrupt, size};
    previous = lengths[code];
    size += previous;
  }
  return {Unpacked::End::Open, size};
}

}  // namespace linewise
