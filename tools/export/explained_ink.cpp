#include "tools/export/explained_ink.hpp"

#include <bit>

#include "engine/board/vector_modes.hpp"
#include "engine/run/conclusions.hpp"
#include "primitives/geometry/polyline.hpp"
#include "primitives/masks/morphology.hpp"
#include "tools/export/object_doubts.hpp"

namespace linewise {
namespace {

constexpr double kBesideShape = 1.5;   // Pens. A shape stands for a stroke of up to three.
constexpr double kBesideText = 0.3;    // Letters. Brackets and descenders stick so far out of a text's box.
constexpr double kSmallArea = 4;       // Letters. Up to this size an area is a symbol, with all that is in it.
constexpr double kHatchGap = 0.6;      // Letters. No point of a hatched area is farther from ink.
constexpr double kWellInked = 0.9;     // The share of an area's points that must be on ink, or near it if hatched.
constexpr double kLargestHatch = 0.3;  // Of the sheet. A larger area that is inked all over is a crowded frame.
constexpr int kProbes = 14;            // Each way across an area.

/// Marks what objects account for.
class Coverage {
 public:
  explicit Coverage(const Sheet& sheet) : bits(sheet.ink.width(), sheet.ink.height()), sheet_(sheet) {}

  /// All within `reach` of its edges, and its inside if that is `whole` or looks it.
  void add(const Shape& shape, double reach, bool whole) {
    if (shape.kind == Shape::Kind::Collection) {
      for (const Shape& member : shape.parts) add(member, reach, whole);
      return;
    }
    shape.each_edge([&](const Segment& edge) { sweep(edge, reach); });
    if (shape.kind == Shape::Kind::Polygon && (whole || owns_inside(shape))) paint_shape(bits, shape, 0);
  }

  Bitmap bits;

 private:
  int column(double x) const { return static_cast<int>(std::clamp<double>(x, 0, bits.width())); }
  int row(double y) const { return static_cast<int>(std::clamp<double>(y, 0, bits.height())); }

  /// With a square pen, which takes one fill for each row.
  void sweep(const Segment& edge, double reach) {
    const auto [top, foot] = edge.a.y <= edge.b.y ? edge : Segment{edge.b, edge.a};
    const double rise = foot.y - top.y;
    for (int y = row(top.y - reach); y < row(foot.y + reach + 1); ++y) {
      const double from = rise > 0 ? std::clamp((y - reach - top.y) / rise, 0.0, 1.0) : 0;
      const double to = rise > 0 ? std::clamp((y + 1 + reach - top.y) / rise, 0.0, 1.0) : 1;
      const double a = std::lerp(top.x, foot.x, from);
      const double b = std::lerp(top.x, foot.x, to);
      bits.fill(y, column(std::min(a, b) - reach), column(std::max(a, b) + reach + 1), true);
    }
  }

  /// Any slanted line that passes through the square about a point crosses one of the square's diagonals.
  bool ink_near(Point p, double reach) const {
    for (int step = -int(reach); step <= int(reach); ++step) {
      const double by = step;
      if (sheet_.ink.at(p + Point{by, by}) || sheet_.ink.at(p + Point{by + 1, by}) ||
          sheet_.ink.at(p + Point{by, -by}) || sheet_.ink.at(p + Point{by + 1, -by}))
        return true;
    }
    return false;
  }

  bool owns_inside(const Shape& area) const {
    const Box& box = area.box;
    if (box.size() <= kSmallArea * sheet_.scale.letter) return true;
    const double gap = std::min<double>(kHatchGap * sheet_.scale.letter, bits.width());
    double inside = 0;
    double solid = 0;
    double hatched = 0;
    for (int i = 0; i < kProbes * kProbes; ++i) {
      const auto [down, across] = std::div(i, kProbes);
      const Point p = box.low + Point{box.width() * (across + 0.5), box.height() * (down + 0.5)} / kProbes;
      const auto holds = [&](const Shape& ring) { return ring_holds(ring.points, p); };
      if (!holds(area) || std::any_of(area.parts.begin(), area.parts.end(), holds)) continue;
      ++inside;
      solid += sheet_.ink.at(p) ? 1 : 0;
      hatched += ink_near(p, gap) ? 1 : 0;
    }
    const double size = box.width() * box.height() * inside / (kProbes * kProbes);
    return (size > kLargestHatch * bits.width() * bits.height() ? solid : hatched) >= kWellInked * inside;
  }

  const Sheet& sheet_;
};

Value text_box_of(const Program& program, const Blackboard& board, FactId fact) {
  const std::vector<Attribute>& attributes = program.modes[board.fact(fact).mode].attributes;
  const auto found =
      std::find_if(attributes.begin(), attributes.end(), [](const Attribute& own) { return own.name == "text_box"; });
  return found == attributes.end() ? Value() : current_attributes(program, board, fact)[found - attributes.begin()];
}

}  // namespace

uint64_t pixels_in(const Bitmap& bits) {
  uint64_t count = 0;
  for (int y = 0; y < bits.height(); ++y) {
    for (const uint64_t word : bits.row(y)) count += word == 0 ? 0 : std::popcount(word);
  }
  return count;
}

Bitmap unexplained_ink(const Sheet& sheet, const Program& program, const Blackboard& board) {
  Coverage coverage(sheet);
  const Scale& scale = sheet.scale;
  std::vector<ElementId> open;
  for (ModeId id = 0; id < program.modes.size(); ++id) {
    const Mode& mode = program.modes[id];
    if (!mode.object || is_unread(mode) || mode.name == "rejection") continue;
    for (const FactId fact : board.standing(id)) open.push_back(board.fact(fact).element);
  }
  for (const ElementId object : open) {
    for (const auto& held : board.facts_of(object)) {
      const Value box = text_box_of(program, board, held.fact);
      if (box.is<Shape>()) coverage.add(box.shape(), kBesideText * scale.letter, true);
    }
  }
  std::vector<bool> done(board.element_count());
  while (!open.empty()) {
    const ElementId element = open.back();
    open.pop_back();
    if (done[element]) continue;
    done[element] = true;
    const FactId first = board.first_fact(element);
    const ModeId mode = first == kNoId ? kNoId : board.fact(first).mode;
    const Value width = mode <= kCore ? board.attributes(first).front() : Value();
    const double reach = width.is<double>() ? width.number() / 2 + scale.pen : kBesideShape * scale.pen;
    if (const ShapePointer& shape = board.shape(element))
      coverage.add(*shape, reach, mode == kLettering || mode == kLikeness);
    // A stroke's parts are cores, which may run on into other strokes.
    if (mode < kCore) continue;
    for (const ElementId part : board.links().parts(element)) open.push_back(part);
  }
  return combined(std::move(coverage.bits), sheet.ink, [](uint64_t covered, uint64_t ink) { return ink & ~covered; });
}

}  // namespace linewise
