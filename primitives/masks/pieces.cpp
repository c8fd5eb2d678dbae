#include "primitives/masks/pieces.hpp"

#include <bit>

#include "primitives/geometry/validity.hpp"
#include "primitives/masks/morphology.hpp"
#include "primitives/support/parallel.hpp"
#include "primitives/vectors/contours.hpp"

namespace linewise {
namespace {

Runs side_joined_runs(const Bitmap& bits) { return Runs(inverted(bits), Runs::Of::Paper); }

Bitmap chosen_pieces(const Bitmap& bits, const Runs& runs, const std::vector<bool>& chosen) {
  Bitmap out(bits.width(), bits.height());
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const PixelRun& run = runs.all()[i];
    if (chosen[runs.component_of(i)]) out.fill(run.y, run.begin, run.end, true);
  }
  return out;
}

bool any_set(std::span<const uint64_t> row, int begin, int end) {
  for (int x = begin; x < end; x = (x | 63) + 1) {
    const int count = std::min(end - x, 64 - (x & 63));
    if ((row[x >> 6] >> (x & 63) << (64 - count)) != 0) return true;
  }
  return false;
}

// Straightening two borders that are a pixel apart can make them cross. They are then followed more closely.
Shape outline_of(const Bitmap& piece) {
  const Runs runs(piece);
  Shape outline;
  for (const double error : {0.9, 0.45, 0.05}) {
    outline = component_shapes(trace_contours(runs, error), {true}).front();
    std::erase_if(outline.parts, [](const Shape& hole) { return hole.points.size() < 3; });
    if (is_valid_polygon(outline)) break;
  }
  return outline;
}

}  // namespace

Bitmap pieces_mostly_in(const Bitmap& bits, const Bitmap& other, double share) {
  const Runs runs = side_joined_runs(bits);
  std::vector<double> within(runs.components().size());
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const auto [y, begin, end] = runs.all()[i];
    for (int x = begin; x < end; x = (x | 63) + 1)
      within[runs.component_of(i)] +=
          std::popcount(other.row(y)[x >> 6] >> (x & 63) << (64 - std::min(end - x, 64 - (x & 63))));
  }
  std::vector<bool> chosen(within.size());
  for (size_t k = 0; k < chosen.size(); ++k) chosen[k] = within[k] > share * runs.components()[k].area;
  return chosen_pieces(bits, runs, chosen);
}

Bitmap pieces_where(const Bitmap& bits, const std::function<bool(const Component&)>& wanted) {
  const Runs runs = side_joined_runs(bits);
  std::vector<bool> chosen(runs.components().size());
  std::transform(runs.components().begin(), runs.components().end(), chosen.begin(), wanted);
  return chosen_pieces(bits, runs, chosen);
}

Bitmap pieces_touching(const Bitmap& bits, const Bitmap& seeds) {
  const Runs runs = side_joined_runs(bits);
  std::vector<bool> chosen(runs.components().size());
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const PixelRun& run = runs.all()[i];
    if (!chosen[runs.component_of(i)] && any_set(seeds.row(run.y), run.begin, run.end))
      chosen[runs.component_of(i)] = true;
  }
  return chosen_pieces(bits, runs, chosen);
}

std::vector<Shape> piece_outlines(const Bitmap& bits, double margin) {
  margin = std::clamp(margin, 0.0, 100.0);
  const Runs runs = side_joined_runs(bits);
  std::vector<std::vector<uint32_t>> members(runs.components().size());
  for (uint32_t i = 0; i < runs.all().size(); ++i) members[runs.component_of(i)].push_back(i);
  return parallel_collect<Shape>(members.size(), 16, [&](size_t id, std::vector<Shape>& out) {
    const Box box = runs.components()[id].box.grown(std::ceil(margin) + 1);
    const int left = static_cast<int>(box.low.x);
    const int top = static_cast<int>(box.low.y);
    Bitmap piece(static_cast<int>(box.width()), static_cast<int>(box.height()));
    for (const uint32_t i : members[id])
      piece.fill(runs.all()[i].y - top, runs.all()[i].begin - left, runs.all()[i].end - left, true);
    out.push_back(shifted(outline_of(margin > 0 ? dilated(piece, margin) : piece), box.low));
  });
}

}  // namespace linewise
