#include "engine/explain/likeness_notes.hpp"

#include <fmt/core.h>

#include "engine/board/vector_modes.hpp"
#include "engine/explain/phrases.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/likeness/stencil.hpp"

namespace linewise {
namespace {

/// An attribute of a likeness. Those that were given as facts may lack any.
Value of_likeness(const Blackboard& board, ElementId element, std::string_view name) {
  const std::vector<Attribute>& all = vector_modes()[kLikeness].attributes;
  const auto own = std::find_if(all.begin(), all.end(), [&](const Attribute& one) { return one.name == name; });
  return board.attributes(board.find(element, kLikeness))[own - all.begin()];
}

double share_of_likeness(const Blackboard& board, ElementId element, std::string_view name) {
  const Value share = of_likeness(board, element, name);
  return share.none() ? 0 : share.number();
}

/// As "at the upper left, about 120,340": the ninth of the box that has most of the points.
std::string whereabouts(const Value& points, const Box& box) {
  constexpr std::array kNinths{"at the upper left", "at the top",    "at the upper right",
                               "at the left",       "in the middle", "at the right",
                               "at the lower left", "at the bottom", "at the lower right"};
  constexpr double kMost = 0.4;  // With a smaller share in any one ninth, they are scattered.
  const auto third = [](double offset, double side) {
    return size_t(std::clamp(3 * offset / std::max(side, 1.0), 0.0, 2.0));
  };
  std::array<std::vector<Point>, kNinths.size()> ninths;
  for (const Value& point : points.list()) {
    if (point.none()) continue;
    const Point p = point.shape().box.centre();
    ninths.at(3 * third(p.y - box.low.y, box.height()) + third(p.x - box.low.x, box.width())).push_back(p);
  }
  const auto* const fullest =
      std::max_element(ninths.begin(), ninths.end(), [](auto& a, auto& b) { return a.size() < b.size(); });
  Point middle;
  for (const Point p : *fullest) middle = middle + p / double(fullest->size());
  return fmt::format(
      "{} {}, about {:.0f},{:.0f}",
      double(fullest->size()) < kMost * double(points.list().size()) ? "in several places, such as" : "mostly",
      kNinths.at(fullest - ninths.begin()), middle.x, middle.y);
}

/// The best that stands in the same place.
ElementId winner_over(Replay& replay, ElementId loser) {
  ElementId best = kNoId;
  for (const ElementId id : nearest_elements(replay, {kLikeness}, *replay.board.shape(loser), SIZE_MAX, 0)) {
    if (of_likeness(replay.board, id, "outdone") == Value(false) &&
        (best == kNoId || share_of_likeness(replay.board, id, "fit") > share_of_likeness(replay.board, best, "fit")))
      best = id;
  }
  return best;
}

}  // namespace

std::optional<Note> likeness_note(Replay& replay, ElementId element, Note::Kind kind) {
  const Blackboard& board = replay.board;
  if (board.find(element, kLikeness) == kNoId || !board.shape(element)) return std::nullopt;
  const Phrases phrases(replay);
  const auto percent = [&](ElementId id, const char* name) {
    return std::lround(100 * share_of_likeness(board, id, name));
  };
  const auto summary = [&](ElementId id) {
    const Value picture = of_likeness(board, id, "picture");
    return fmt::format("{}{} is {} % like the picture {}", phrases.element(id), Phrases::at(board.shape(id)),
                       percent(id, "fit"), picture.none() ? "?" : picture.text());
  };
  const auto rest = [&](const char* name, const char* words) {
    const Value points = of_likeness(board, element, name);
    return points.none() || points.list().empty()
               ? ""
               : fmt::format("; {} {}", words, whereabouts(points, board.shape(element)->box));
  };
  Note note{kind, summary(element), {}, {element}};
  note.children.push_back(
      {Note::Kind::Detail, fmt::format("{} % of the picture's ink is there{}", percent(element, "present"),
                                       rest("missing", "ink is missing"))});
  note.children.push_back(
      {Note::Kind::Detail, fmt::format("it explains {} % of the ink there{}", percent(element, "explained"),
                                       rest("extra", "ink is extra"))});
  const ElementId winner = of_likeness(board, element, "outdone") == Value(true) ? winner_over(replay, element) : kNoId;
  if (winner != kNoId) note.children.push_back({Note::Kind::Detail, "it is outdone: " + summary(winner), {}, {winner}});
  return note;
}

std::optional<Note> best_likeness_note(Replay& replay, const ModeChoice& modes, const Focus& focus) {
  if (modes.size() != 1 || !focus.shape) return std::nullopt;
  const std::string& of = replay.program.modes[modes.front()].name;
  const auto& pictures = replay.program.pictures;
  if (std::none_of(pictures.begin(), pictures.end(), [&](const auto& picture) { return picture->of == of; }))
    return std::nullopt;
  ElementId best = kNoId;
  double most = 0;
  for (const ElementId id : nearest_elements(replay, {kLikeness}, *focus.shape, SIZE_MAX, focus.within)) {
    const double merit = share_of_likeness(replay.board, id, "fit") * (1 - focus.remoteness(replay.board.shape(id)));
    if (of_likeness(replay.board, id, "of") != Value(of) || merit <= most) continue;
    most = merit;
    best = id;
  }
  if (best != kNoId) return likeness_note(replay, best, Note::Kind::Plain);
  return Note{
      Note::Kind::Plain,
      fmt::format("Nothing here is even half like a picture of {}. If this is one, teach it as a further picture.",
                  of)};
}

}  // namespace linewise
