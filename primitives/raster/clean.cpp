#include "primitives/raster/clean.hpp"

namespace linewise {
namespace {

template <class Chosen>
void paint_components(Bitmap& ink, const Runs& runs, bool colour, const Chosen& chosen) {
  std::vector<bool> paint(runs.components().size());
  for (uint32_t id = 0; id < paint.size(); ++id) paint[id] = chosen(id, runs.components()[id]);
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const PixelRun& run = runs.all()[i];
    if (paint[runs.component_of(i)]) ink.fill(run.y, run.begin, run.end, colour);
  }
}

/// Round, solid, and broader than the pen, as one that was meant is.
bool is_dot(const Component& component, double pen) {
  const double size = component.box.size();
  return size >= 1.25 * pen + 1 && double(component.area) >= 0.68 * size * size;
}

bool has_company(const Runs& runs, uint32_t id, const Box& window, double least_area) {
  const auto first = runs.all().begin();
  for (int y = static_cast<int>(window.low.y); y < window.high.y; ++y) {
    const auto last = first + runs.row_start(y + 1);
    auto run =
        std::partition_point(first + runs.row_start(y), last, [&](const PixelRun& r) { return r.end < window.low.x; });
    for (; run != last && run->begin <= window.high.x; ++run) {
      const uint32_t other = runs.component_of(run - first);
      if (other != id && runs.components()[other].area >= least_area) return true;
    }
  }
  return false;
}

}  // namespace

void remove_specks(Bitmap& ink, const Runs& runs, double pen, double letter) {
  const double dot_width = std::min(pen, letter / 10);
  const double least_area = std::max(2.0, 0.4 * dot_width * dot_width);
  paint_components(ink, runs, false, [&](uint32_t id, const Component& component) {
    if (component.area < least_area) return true;
    return !is_dot(component, pen) && component.box.size() <= std::max(2.5 * pen, letter / 4) &&
           !has_company(runs, id, component.box.grown(0.6 * letter), least_area);
  });
}

void fill_pinholes(Bitmap& ink, double pen) {
  const double largest = std::max(2.0, 0.8 * pen * pen);
  paint_components(ink, Runs(ink, Runs::Of::Paper), true, [&](uint32_t, const Component& hole) {
    return hole.area <= largest && hole.area < 0.5 * ink.width() * ink.height();
  });
}

}  // namespace linewise
