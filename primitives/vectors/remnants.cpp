#include "primitives/vectors/remnants.hpp"

#include "primitives/vectors/contours.hpp"

namespace linewise {
namespace {

/// Half the width of the band that holds a stroke's ink, ragged edges included.
double half_band(const Stroke& stroke) { return stroke.width / 2 + 0.9; }

/// Calls `visit(middle, aside)` often enough along a stroke, round its caps too, to touch every pixel.
template <class Visit>
void each_section(const Stroke& stroke, const Visit& visit) {
  const double first = stroke.curve.from - half_band(stroke);
  for (int i = 0; i * 0.6 <= stroke.curve.length() + 2 * half_band(stroke); ++i) {
    visit(stroke.curve.course.at(first + i * 0.6), left_of(stroke.curve.course.tangent(first + i * 0.6)));
  }
}

void paint_section(Bitmap& bitmap, Point middle, Point half, bool ink) {
  const int steps = static_cast<int>(norm(half) / 0.6) + 1;
  for (int i = -steps; i <= steps; ++i) {
    const Point p = middle + half * i / steps;
    bitmap.fill(static_cast<int>(std::floor(p.y)), static_cast<int>(std::floor(p.x)),
                static_cast<int>(std::floor(p.x)) + 1, ink);
  }
}

Bitmap without_long_strokes(const Bitmap& ink, const std::vector<Stroke>& strokes, const VectorSettings& settings) {
  std::vector<const Stroke*> lifted;
  for (const Stroke& stroke : strokes) {
    if (settings.is_long(stroke.curve)) lifted.push_back(&stroke);
  }
  Bitmap rest = ink;
  for (const Stroke* stroke : lifted) {
    each_section(*stroke,
                 [&](Point middle, Point aside) { paint_section(rest, middle, aside * half_band(*stroke), false); });
  }
  std::vector<std::pair<Point, Point>> bridges;
  for (const Stroke* stroke : lifted) {
    each_section(*stroke, [&](Point middle, Point aside) {
      // The piece that is cut may cross at a slant.
      for (const double slant : {0.0, -0.8, 0.8}) {
        const Point half = (aside + left_of(aside) * slant) * (half_band(*stroke) + 1.5);
        if (rest.at(middle + half) && rest.at(middle - half)) bridges.emplace_back(middle, half);
      }
    });
  }
  for (const auto& [middle, half] : bridges) paint_section(rest, middle, half, true);
  return rest;
}

}  // namespace

std::vector<Shape> find_remnants(const Bitmap& ink, const std::vector<Stroke>& strokes,
                                 const VectorSettings& settings) {
  const Bitmap rest = without_long_strokes(ink, strokes, settings);
  const Runs runs(rest);
  const auto lifted = [&](int x, int y) { return ink.at(x, y) && !rest.at(x, y); };
  std::vector<bool> wanted(runs.components().size());
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const uint32_t id = runs.component_of(i);
    const Component& component = runs.components()[id];
    if (component.box.size() > settings.blob_size || component.area < settings.pen * settings.pen) continue;
    const PixelRun& run = runs.all()[i];
    for (int x = run.begin - 1; x <= run.end && !wanted[id]; ++x) {
      wanted[id] = lifted(x, run.y - 1) || lifted(x, run.y) || lifted(x, run.y + 1);
    }
  }
  return component_shapes(trace_contours(runs, settings.contour_error()), wanted);
}

}  // namespace linewise
