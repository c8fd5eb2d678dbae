#include "primitives/formats/decoding.hpp"

#include <fmt/core.h>

#include <bit>
#include <cstring>

namespace linewise {
namespace {

/// Where a stored pixel is shown.
struct Turning {
  int orientation;
  int width;  ///< As shown.
  int height;

  std::pair<int, int> operator()(int x, int y) const {
    if (orientation >= 5) std::swap(x, y);
    const bool leftwards = orientation == 2 || orientation == 3 || orientation == 6 || orientation == 7;
    const bool upwards = orientation == 3 || orientation == 4 || orientation == 7 || orientation == 8;
    return {leftwards ? width - 1 - x : x, upwards ? height - 1 - y : y};
  }
};

void turn_plane(GreyImage& plane, const Turning& turning) {
  if (plane.empty()) return;
  GreyImage shown(turning.width, turning.height);
  constexpr int kBand = 64;
  for (int left = 0; left < plane.width(); left += kBand) {
    for (int y = 0; y < plane.height(); ++y) {
      for (int x = left; x < std::min(left + kBand, plane.width()); ++x) {
        const auto [u, v] = turning(x, y);
        shown.row(v)[u] = plane.row(y)[x];
      }
    }
  }
  plane = std::move(shown);
}

}  // namespace

void check_size(double width, double height) {
  if (!(width >= 1 && height >= 1)) throw Undecodable{};
  if (width * height > kMostPixels || std::max(width, height) > kLongestSide)
    throw Undecodable{fmt::format("it is {:.0f} x {:.0f} px; the limits are {:.0f} megapixels, and {:.0f} px a side",
                                  width, height, kMostPixels / 1e6, kLongestSide)};
}

void Decoding::damaged(const std::string& how) {
  if (!anyway) throw Undecodable{"", how, true};
  if (!damage) damage = how;
}

// Files keep whole pixels to a metre or centimetre, which is never quite the whole number to an inch that was meant.
void set_resolution(Scan& scan, double across, double down, bool absolute) {
  if (!(across > 0 && across < 1e6)) return;
  if (down > across / 8 && down < across * 8) scan.aspect = across / down;
  if (absolute && across >= 10) scan.dpi = std::abs(across - std::round(across)) < 0.3 ? std::round(across) : across;
}

void turn_upright(Scan& scan, int orientation) {
  if (orientation < 2 || orientation > 8) return;
  scan.orientation = orientation;
  const int width = scan.grey.empty() ? scan.bits.width() : scan.grey.width();
  const int height = scan.grey.empty() ? scan.bits.height() : scan.grey.height();
  const Turning turning{orientation, orientation >= 5 ? height : width, orientation >= 5 ? width : height};
  if (orientation >= 5) {
    scan.dpi /= scan.aspect;
    scan.aspect = 1 / scan.aspect;
  }
  turn_plane(scan.grey, turning);
  for (GreyImage& plane : scan.colour) turn_plane(plane, turning);
  if (!scan.grey.empty()) return;
  Bitmap shown(turning.width, turning.height);
  for (int y = 0; y < height; ++y) {
    for (int left = 0; left < width; left += 64) {
      for (uint64_t word = scan.bits.row(y)[left / 64]; word != 0; word &= word - 1) {
        const auto [u, v] = turning(left + std::countr_zero(word), y);
        shown.row(v)[u >> 6] |= uint64_t{1} << (u & 63);
      }
    }
  }
  scan.bits = std::move(shown);
}

void put_packed_row(Bitmap& bits, int y, const uint8_t* bytes, bool ones_are_ink) {
  const std::span<uint64_t> row = bits.row(y);
  std::memcpy(row.data(), bytes, (bits.width() + 7) / 8);
  for (uint64_t& word : row) {
    word = (word >> 1 & 0x5555555555555555U) | (word & 0x5555555555555555U) << 1;
    word = (word >> 2 & 0x3333333333333333U) | (word & 0x3333333333333333U) << 2;
    word = (word >> 4 & 0x0F0F0F0F0F0F0F0FU) | (word & 0x0F0F0F0F0F0F0F0FU) << 4;
    word = ones_are_ink ? word : ~word;
  }
  if (bits.width() % 64 != 0) row.back() &= ~uint64_t{0} >> (64 - bits.width() % 64);
}

}  // namespace linewise
