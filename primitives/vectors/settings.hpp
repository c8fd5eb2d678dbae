#pragma once

#include "primitives/geometry/curve.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {

/// What a kind of drawing may tell the vectoriser. All are in pixels and positive.
struct VectorSettings {
  double max_width;    ///< Wider ink is glue, not a stroke.
  double max_gap;      ///< The longest break that a stroke is fitted through.
  double min_length;   ///< Shorter strokes are not reported.
  double blob_size;    ///< Components no larger than this are blobs.
  double long_stroke;  ///< Strokes at least this long cannot be part of a character.
  double pen;          ///< The thin stroke, which sets how finely strokes are sampled.

  explicit VectorSettings(const Scale& scale)
      : max_width(std::max(8 * scale.pen, 14.0)),
        max_gap(std::max(2.5 * scale.pen, 5.0)),
        min_length(std::max(4 * scale.pen, 8.0)),
        blob_size(4 * scale.letter),
        long_stroke(1.6 * scale.letter),
        pen(scale.pen) {}

  /// Whether a stroke is too large to be part of a character. A ring around one need be only a little larger than it.
  bool is_long(const Curve& curve) const {
    const double span = curve.course.round() ? std::min(curve.length(), 2 * curve.course.radius) : curve.length();
    return span >= long_stroke * (curve.closed() ? 0.8 : 1);
  }

  /// How far a contour polygon may stray from the pixels' border.
  double contour_error() const { return std::clamp(0.3 * pen, 0.9, 2.0); }
};

}  // namespace linewise
