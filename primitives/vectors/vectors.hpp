// What the vectoriser makes of a sheet.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "primitives/geometry/shape.hpp"

namespace linewise {

inline constexpr uint32_t kNoIndex = UINT32_MAX;

/// Every border between ink and paper as a polygon with the ink on its left. Edge i runs from `points[i]`.
struct Contours {
  struct Ring {
    uint32_t begin = 0;
    uint32_t end = 0;
    uint32_t component = 0;
    bool hole = false;
  };
  std::vector<Point> points;
  std::vector<Ring> rings;        ///< In reading order, so a component's outer ring precedes its holes.
  std::vector<uint32_t> ring_of;  ///< For each edge.

  std::span<const Point> polygon(const Ring& ring) const { return {&points[ring.begin], ring.end - ring.begin}; }
  uint32_t next(uint32_t edge) const {
    const Ring& ring = rings[ring_of[edge]];
    return edge + 1 < ring.end ? edge + 1 : ring.begin;
  }
  Segment edge(uint32_t index) const { return {points[index], points[next(index)]}; }
  uint32_t component_of(uint32_t edge) const { return rings[ring_of[edge]].component; }
};

/// One cross-section of a stroke. Single precision, as a large sheet has millions.
struct Station {
  float x = 0;
  float y = 0;
  float width = 0;

  Point point() const { return {x, y}; }
};

/// The middle of a stretch of stroke whose two sides are both clear of other ink.
struct Core {
  std::vector<Station> stations;                     ///< The mid-line and its width profile.
  double width = 0;                                  ///< Median.
  std::array<uint32_t, 2> glue{kNoIndex, kNoIndex};  ///< At its first and last station; none at a free end.
  uint32_t component = 0;
  bool closed = false;

  /// The mid-line with as few points as keep it within a pixel.
  std::vector<Point> polyline() const;
};

/// Ink that is not a stroke, with its true outline: where cores meet, or a filled shape.
struct Glue {
  std::vector<Point> outline;
  std::vector<uint32_t> cores;  ///< Once for each end that meets it.
  uint32_t component = 0;
};

/// A whole line, arc or circle, fitted through junctions and small gaps.
struct Stroke {
  Curve curve;
  double width = 0;
  std::vector<uint32_t> cores;  ///< Those that it runs along.
};

struct Vectors {
  Contours contours;
  std::vector<Core> cores;
  std::vector<Glue> glue;
  std::vector<Shape> blobs;  ///< Small components, such as characters and symbols, that touch nothing.
  std::vector<Stroke> strokes;
};

}  // namespace linewise
