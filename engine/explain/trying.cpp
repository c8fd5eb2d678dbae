#include "engine/explain/trying.hpp"

#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/raster/sheet.hpp"

namespace linewise {
namespace {

bool decidable_but_for(Slot own, const Expression& expression, const Trying& trying, const Blackboard& board) {
  bool decidable = true;
  walk(expression, [&](const Expression& part) {
    if (part.op == Expression::Op::Variable && part.index != own) decidable &= !trying.unknown[part.index];
    if (part.op != Expression::Op::Attribute || part.operands[0].op != Expression::Op::Variable) return;
    const Value& owner = trying.frame[part.operands[0].index];
    if (part.operands[0].index == own || owner.none()) return;
    decidable &= std::any_of(part.places.begin(), part.places.end(), [&](const AttributePlace& place) {
      return board.find(owner.element(), place.mode) != kNoId;
    });
  });
  return decidable;
}

}  // namespace

Trying whole_trying(const Clause& clause, Frame frame) {
  return {&clause, std::move(frame), std::vector<bool>(clause.variables.size())};
}

bool is_decidable(const Expression& expression, const Trying& trying, const Blackboard& board) {
  return decidable_but_for(kNoId, expression, trying, board);
}

bool is_decidable(const Pattern& quantifier, const Trying& trying, const Blackboard& board) {
  const auto decidable = [&](const Expression& e) { return decidable_but_for(quantifier.slot, e, trying, board); };
  return decidable(quantifier.yield) && std::all_of(quantifier.tests.begin(), quantifier.tests.end(), decidable);
}

std::vector<ModeChoice> lacking_modes(const Replay& replay, const Pattern& pattern, ElementId element) {
  std::vector<ModeChoice> lacking;
  for (const ModeChoice& choice : pattern.modes) {
    const bool cell =
        std::any_of(choice.begin(), choice.end(), [&](ModeId id) { return replay.program.modes[id].is_cell; });
    if (!cell && replay.board.find(element, choice) == kNoId) lacking.push_back(choice);
  }
  return lacking;
}

const Lookup& lookup_of(const Clause& clause, const Pattern& pattern) {
  return std::find_if(clause.whole.begin(), clause.whole.end(),
                      [&](const Step& step) {
                        return (step.kind == Step::Kind::Bind || step.kind == Step::Kind::Quantify) &&
                               &clause.patterns[step.index] == &pattern;
                      })
      ->lookup;
}

std::vector<ElementId> passing(Replay& replay, const Pattern& quantifier, const Trying& trying, size_t most) {
  std::vector<ElementId> found;
  Frame frame = trying.frame;
  for (const ElementId element : replay.join.candidates(lookup_of(*trying.clause, quantifier), frame)) {
    const Value own = frame[quantifier.slot] = Value::Element{element};
    const auto taken = [&](Slot other) { return frame[other] == own; };
    const auto holds = [&](const Expression& test) { return replay.evaluator.holds(test, frame); };
    if (replay.join.admits(quantifier, element) &&
        std::none_of(quantifier.differs_from.begin(), quantifier.differs_from.end(), taken) &&
        std::all_of(quantifier.tests.begin(), quantifier.tests.end(), holds)) {
      found.push_back(element);
    }
    if (found.size() == most) break;
  }
  return found;
}

ShapePointer origin_of(Replay& replay, const Lookup& lookup, const Trying& trying) {
  Value::List keys;
  for (const Expression& key : lookup.keys) {
    if (!is_decidable(key, trying, replay.board)) return nullptr;
    keys.push_back(replay.evaluator.evaluate(key, trying.frame));
  }
  return replay.evaluator.shape_of(keys.size() == 1 ? keys.front() : Value(keys));
}

double pointing_distance(const Shape& shape, const Shape& place) {
  constexpr double kMiddle = 0.4;          // Of the radius.
  constexpr double kLeastSweep = kPi / 3;  // A flatter arc has no middle to speak of.
  constexpr double kSmallerFirst = 0.01;   // Of the radius, so that the innermost of several rings is nearest.
  const double plain = distance(shape, place);
  if (shape.kind != Shape::Kind::Path || place.kind != Shape::Kind::Point) return plain;
  const bool round =
      shape.curve && shape.curve->course.round() && shape.curve->length() >= kLeastSweep * shape.curve->course.radius;
  if (!round && distance(shape.points.front(), shape.points.back()) > 0) return plain;
  const Point middle = round ? shape.curve->course.origin : shape.box.centre();
  const double radius = round ? shape.curve->course.radius : std::min(shape.box.width(), shape.box.height()) / 2;
  return std::min(plain,
                  std::max(0.0, distance(middle, place.points.front()) - kMiddle * radius) + kSmallerFirst * radius);
}

std::vector<ElementId> nearest_elements(Replay& replay, const ModeChoice& modes, const Shape& to, size_t most,
                                        double within, bool pointed) {
  constexpr double kFarthest = 1e10;
  std::vector<std::pair<double, ElementId>> found;
  for (double reach = std::min(within, replay.sheet.scale.letter);; reach = std::min(within, 4 * reach)) {
    found.clear();
    for (const ModeId mode : modes) {
      for (const FactId id : replay.board.near(mode, to.box.grown(reach))) {
        const Fact& fact = replay.board.fact(id);
        if (!fact.standing) continue;
        const Shape& shape = *replay.board.shape(fact.element);
        const double apart = pointed ? pointing_distance(shape, to) : distance(shape, to);
        if (apart <= reach) found.emplace_back(apart, fact.element);
      }
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    if (found.size() >= most || reach >= std::min(within, kFarthest)) break;
  }
  std::vector<ElementId> elements;
  for (size_t i = 0; i < std::min(most, found.size()); ++i) elements.push_back(found[i].second);
  return elements;
}

}  // namespace linewise
