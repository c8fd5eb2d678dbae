#pragma once

#include "primitives/vectors/vectorize.hpp"
#include "tests/support/canvas.hpp"

namespace linewise::test {

inline Vectors vectors_of(const Canvas& canvas) {
  const Sheet sheet = canvas.sheet();
  return vectorize(sheet.ink, VectorSettings(sheet.scale));
}

inline bool has_stroke(const Vectors& vectors, Point a, Point b, double radius = 0, double within = 2) {
  return std::any_of(vectors.strokes.begin(), vectors.strokes.end(), [&](const Stroke& stroke) {
    const Curve& c = stroke.curve;
    return std::abs(c.course.radius - radius) <= 0.02 * radius &&
           std::min(std::max(distance(c.start(), a), distance(c.end(), b)),
                    std::max(distance(c.start(), b), distance(c.end(), a))) < within;
  });
}

}  // namespace linewise::test
