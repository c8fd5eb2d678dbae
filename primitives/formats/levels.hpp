// Which of a file's numbers are black and white. Its depth does not always say: 16 bits may hold 8 or 12, and signed
// and floating-point numbers have no usual range.
#pragma once

#include <cmath>

#include "primitives/raster/image_file.hpp"

namespace linewise {

/// What the numbers of a pixel mean.
struct SampleFormat {
  int colours = 1;
  bool alpha = false;     ///< It follows the colours.
  float greatest = 255;   ///< As the depth has it.
  bool inverted = false;  ///< They are amounts of ink, not of light.
  float no_data = NAN;    ///< This number stands for bare paper.
};

/// Turns numbers into bytes, at first by the range that their format has.
class Levels {
 public:
  /// Bytes in which 255 is light, or opaque. They are kept until the next call.
  const uint8_t* bytes_of(std::span<const float> samples, const SampleFormat& format);
  /// If the numbers so far overran that range or used little of it, takes theirs instead, and says that the picture
  /// should be decoded again.
  bool refit();

 private:
  SampleFormat format_;
  Interval seen_;
  Interval seen_alpha_;
  Interval range_;     ///< Empty unless it was refitted.
  double opaque_ = 0;  ///< Zero unless it was refitted.
  std::vector<uint8_t> bytes_;
};

/// Brightens a picture of bytes that uses only its lowest levels, such as a mask of 0 and 1.
void stretch_dark_levels(Scan& scan);

}  // namespace linewise
