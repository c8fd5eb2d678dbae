#include "engine/board/likeness_evidence.hpp"

#include <fmt/core.h>

#include "engine/board/vector_modes.hpp"
#include "engine/match/evaluator.hpp"
#include "primitives/support/digest.hpp"
#include "primitives/support/error.hpp"

namespace linewise {
namespace {

constexpr const char* kScales = "likeness.scales";
constexpr const char* kSlanted = "likeness.slanted";

/// An even choice of them, enough to draw.
Value some_points(const std::vector<Point>& points) {
  constexpr size_t kMostPoints = 80;
  Value::List list;
  const size_t count = std::min(points.size(), kMostPoints);
  for (size_t i = 0; i < count; ++i) list.emplace_back(Shape::point(points[i * points.size() / count]));
  return list;
}

}  // namespace

const std::map<std::string, Type>& likeness_constants() {
  static const std::map<std::string, Type> all{{kScales, types::range(types::number())}, {kSlanted, types::boolean()}};
  return all;
}

LikenessSettings likeness_settings(const Program& program) {
  constexpr Interval kPossible{0.1, 10};
  const Blackboard empty(0);
  const Sheet blank;
  Scene scene(empty, blank);
  LikenessSettings settings;
  for (const auto& [name, constant] : program.constants) {
    const Value value = likeness_constants().contains(name) ? Evaluator(scene).evaluate(constant.value, {}) : Value();
    if (value.is<bool>()) settings.slanted = value.truth();
    if (!value.is<Interval>()) continue;
    settings.scales = value.range();
    if (!kPossible.holds(value.range().low) || !kPossible.holds(value.range().high) || value.range().size() < 0) {
      throw Error(fmt::format("{}: error: {} must be a range within {}..{}", program.where(constant.span), name,
                              kPossible.low, kPossible.high));
    }
  }
  return settings;
}

std::vector<RowPlace> legible_rows(const Lettering& lettering) {
  constexpr double kLegible = 0.6;
  constexpr double kPresent = 0.55;
  std::vector<RowPlace> rows;
  for (const LetteredRow& row : lettering.rows) {
    const Transcript::Option& best = row.forwards.best();
    if (best.places.size() > 1 && best.legibility() >= kLegible && row.presence >= kPresent) rows.push_back(row.place);
  }
  return rows;
}

std::shared_ptr<const LikenessEvidence> gather_likenesses(const Program& program, const Sheet& sheet,
                                                          const Lettering& lettering,
                                                          std::shared_ptr<const LikenessEvidence> earlier) {
  const LikenessSettings settings = likeness_settings(program);
  std::vector<TaughtPicture> pictures;
  std::string question = fmt::format("{} {} {}", settings.scales.low, settings.scales.high, settings.slanted);
  for (const std::shared_ptr<const TaughtPicture>& picture : program.pictures) {
    const GreyImage& grey = pictures.emplace_back(*picture).grey;
    question += fmt::format("\n{} {} ", picture->name, grey.width());
    for (int y = 0; y < grey.height(); ++y) question.append(grey.row(y).begin(), grey.row(y).end());
  }
  question = digest_of(question);
  if (earlier && earlier->asked == question) return earlier;
  return std::make_shared<const LikenessEvidence>(
      LikenessEvidence{question, LikenessFinder(sheet, legible_rows(lettering)).find(pictures, settings)});
}

void post_likenesses(const std::vector<Likeness>& found, Blackboard& board) {
  for (const Likeness& own : found) {
    post_element(
        board, kLikeness, own.box,
        {own.of, own.picture, own.fit, own.present, own.explained, own.pose.scale, own.pose.turn, own.pose.mirrored,
         own.outdone, own.body, Value::List(own.ports.begin(), own.ports.end()), some_points(own.comparison.matched),
         some_points(own.comparison.missing), some_points(own.comparison.extra)});
  }
}

}  // namespace linewise
