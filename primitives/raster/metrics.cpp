#include "primitives/raster/metrics.hpp"

#include "primitives/geometry/segment_grid.hpp"
#include "primitives/support/statistics.hpp"

namespace linewise {
namespace {

constexpr int kWidestStroke = 64;

/// Widths of the strokes of components at least `least_size` across, sampled evenly along their length.
/// A straight stroke whose horizontal and vertical runs are h and v is hv / sqrt(hh + vv) wide.
std::vector<double> stroke_widths(const Bitmap& ink, const Runs& runs, double least_size) {
  const int every = std::max(3, static_cast<int>(runs.all().size() / 20000)) | 1;
  std::vector<double> widths;
  const auto sample = [&](int across, int x, int y, int dx, int dy) {
    const int along = 1 + ink.run_from(x, y, dx, dy, 4 * across) + ink.run_from(x, y, -dx, -dy, 4 * across);
    if (across < kWidestStroke && along >= across) widths.push_back(across * along / std::hypot(across, along));
  };
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const PixelRun& run = runs.all()[i];
    if (runs.components()[runs.component_of(i)].box.size() < least_size) continue;
    if (run.y % every == 0 && run.end - run.begin < kWidestStroke) {
      sample(run.end - run.begin, (run.begin + run.end) / 2, run.y, 0, 1);
    }
    for (int x = (run.begin + every - 1) / every * every; x < run.end; x += every) {
      if (ink.at(x, run.y - 1)) continue;
      const int down = 1 + ink.run_from(x, run.y, 0, 1, kWidestStroke);
      sample(down, x, run.y + down / 2, 1, 0);
    }
  }
  return widths;
}

/// Whether a component has the size and the share of ink of a character, rather than of a speck, a dash, a frame,
/// or a solid or hatched shape.
bool like_character(const Component& c, double pen) {
  const double size = c.box.size();
  const double narrow = std::min(c.box.width(), c.box.height());
  const bool stroked = c.area < std::min(0.36 * size, 5 * pen + 4) * c.runs && c.runs < 3.2 * size;
  return size >= std::max(7.0, 2.5 * pen) && size <= 80 * pen && narrow > 0.4 * size && c.area > 0.16 * size * narrow &&
         stroked;
}

}  // namespace

std::optional<double> measure_pen(const Bitmap& ink, const Runs& runs) {
  std::vector<double> widths = stroke_widths(ink, runs, 100);
  if (widths.size() < 50) widths = stroke_widths(ink, runs, 8);
  if (widths.empty()) return std::nullopt;
  // Whole pixels and ragged edges scatter one pen over neighbouring widths, so climb from a low quantile to its peak.
  double pen = quantile(widths, 0.15);
  for (int step = 0; step < 4; ++step) {
    double sum = 0;
    int count = 0;
    for (const double width : widths) {
      if (std::abs(width - pen) > std::max(1.1, 0.3 * pen)) continue;
      sum += width;
      ++count;
    }
    pen = sum / count;
  }
  return std::max(1.0, pen);
}

std::optional<double> measure_letter(const Runs& runs, double pen) {
  std::vector<Box> boxes;
  std::vector<SegmentGrid::Entry> centres;
  for (const Component& component : runs.components()) {
    if (!like_character(component, pen)) continue;
    centres.push_back({{component.box.centre(), component.box.centre()}, static_cast<uint32_t>(boxes.size())});
    boxes.push_back(component.box);
  }
  const SegmentGrid grid(centres, 64);
  std::vector<double> heights;
  std::vector<uint32_t> near;
  for (size_t i = 0; i < boxes.size(); ++i) {
    const double size = boxes[i].size();
    grid.find(centres[i].segment, 1.5 * size, near);
    const bool in_word = std::any_of(near.begin(), near.end(), [&](uint32_t j) {
      const double apart = distance(boxes[i].centre(), boxes[j].centre()) / size;
      return apart > 0.4 && apart < 1.5 && std::abs(boxes[j].size() - size) < 0.2 * size;
    });
    if (in_word) heights.push_back(size);
  }
  if (heights.size() < 2) return std::nullopt;
  // The median by area, so that a mass of small print does not outvote the lettering that matters.
  std::sort(heights.begin(), heights.end());
  double left = 0;
  for (const double height : heights) left += height * height / 2;
  for (const double height : heights) {
    left -= height * height;
    if (left <= 0) return height;
  }
  return heights.back();
}

}  // namespace linewise
