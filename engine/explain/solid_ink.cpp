#include "engine/explain/solid_ink.hpp"

#include <fmt/core.h>

#include "engine/board/vector_modes.hpp"
#include "primitives/detectors/ink_probes.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {
namespace {

/// Whether a clause asks for something that a solid shape gives, or measures the ink itself.
bool can_see_solids(const Clause& clause) {
  static const std::set<std::string> probes{"tapers",   "thickness", "widths", "body",
                                            "wedge_at", "wedges_in", "patches"};
  bool sees = false;
  for (const Pattern& pattern : clause.patterns) {
    for (const ModeId mode : pattern.modes.front())
      sees |= mode < kVectorModeCount && mode > kCore && mode != kLettering && mode != kBlob;
  }
  Clause::each_expression(clause, [&](const Expression& root) {
    walk(root, [&](const Expression& part) { sees |= part.builtin != nullptr && probes.contains(part.builtin->name); });
  });
  return sees;
}

}  // namespace

std::optional<Note> solid_note(Replay& replay, const Focus& focus, const std::vector<WhyNot::Told>& told) {
  constexpr double kSolid =
      2.5;  // Times the widest stroke there. Where two strokes cross, the ink is 1.5 times as thick.
  constexpr double kReach = 0.6;  // Letters. The middle of a solid shape may be a thin waist.
  constexpr size_t kMostStrokes = 4;
  if (!focus.shape || told.empty() || replay.sheet.ink.width() == 0 ||
      std::any_of(told.begin(), told.end(), [](auto& miss) { return can_see_solids(*miss.trying.clause); }))
    return std::nullopt;
  const Scale& scale = replay.sheet.scale;
  const Shape place = Shape::point(focus.point);
  // A loose shape is a blob, and the misses tell of it.
  if (!nearest_elements(replay, {kBlob}, place, 1, scale.pen).empty()) return std::nullopt;
  const ModeChoice strokes{kLine, kArc, kCircle};
  double widest = scale.pen;
  for (const ElementId id : nearest_elements(replay, strokes, place, kMostStrokes, kReach * scale.letter)) {
    const Value& width = replay.board.attributes(replay.board.find(id, strokes)).front();
    if (!width.none()) widest = std::max(widest, width.number());
  }
  const double thickness = ink_thickness(replay.sheet.ink, focus.point, kReach * scale.letter);
  if (thickness < kSolid * widest) return std::nullopt;
  return Note{
      Note::Kind::Plain,
      fmt::format("The ink here is a solid shape, {:.0f} px thick, and no stroke. These rules see only the strokes "
                  "that run into it; to find it, ask for glue or a remnant, or teach its picture.",
                  thickness)};
}

}  // namespace linewise
