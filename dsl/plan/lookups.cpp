#include "dsl/plan/lookups.hpp"

#include "engine/board/vector_modes.hpp"
#include "engine/builtins/builtin.hpp"

namespace linewise {
namespace {

using Op = Expression::Op;
using Kind = Lookup::Kind;

class LookupFinder {
 public:
  LookupFinder(const Clause& clause, const Pattern& pattern, Slots known)
      : clause_(clause), pattern_(pattern), known_(known) {
    // Modes that rules give are rarer than the vectoriser's.
    best_.modes = pattern.modes.front();
    for (const ModeChoice& choice : pattern.modes) {
      if (choice.front() >= kVectorModeCount) best_.modes = choice;
    }
    modes_ = best_.modes;
  }

  void consider(const Expression& written) {
    const Expression& test = seen_through(written);
    const std::vector<Expression>& sides = test.operands;
    switch (test.op) {
      case Op::Call: relation(test); break;
      case Op::Less:
      case Op::LessOrEqual: bounded(sides[0], sides[1]); break;
      case Op::In:
        if (sides[1].op == Op::Range) bounded(sides[0], sides[1].operands[1]);
        break;
      case Op::Equal:
        equality(sides[0], sides[1]);
        equality(sides[1], sides[0]);
        break;
      default: break;
    }
  }

  Lookup best() {
    for (auto& [mode, lookup] : equalities_) offer(std::move(lookup));
    for (Lookup& lookup : loose_) offer(std::move(lookup));
    return best_;
  }

 private:
  /// The value of a `let` in place of its name.
  const Expression& seen_through(const Expression& expression) const {
    for (const Definition& definition : clause_.definitions) {
      if (expression.op == Op::Variable && definition.slot == expression.index && !definition.each) {
        return seen_through(definition.value);
      }
    }
    return expression;
  }

  bool ready(const Expression& expression) const { return (slots_in(expression) & ~known_) == 0; }
  bool is_sought(const Expression& e) const { return e.op == Op::Variable && e.index == pattern_.slot; }

  /// Whether a shape lies within the box of the element that is sought.
  bool anchored(const Expression& written) const {
    const Expression& shape = seen_through(written);
    if (shape.op != Op::Call) return is_sought(shape);
    const Reach reach = shape.builtin->reach;
    return (reach == Reach::Inside || (reach == Reach::End && is_stroke(shape.operands[0].type))) &&
           anchored(shape.operands[0]);
  }

  /// The ends of other shapes are those of their axis, which may lie outside their box.
  static bool is_stroke(const Type& type) {
    return std::any_of(type.modes.begin(), type.modes.end(), [](const ModeChoice& choice) {
      return std::all_of(choice.begin(), choice.end(),
                         [](ModeId mode) { return mode == kLine || mode == kArc || mode == kCircle || mode == kCore; });
    });
  }

  void offer(Lookup lookup) {
    lookup.joins = std::any_of(lookup.keys.begin(), lookup.keys.end(), [](auto& key) { return slots_in(key) != 0; });
    if (lookup_cost(lookup) < lookup_cost(best_)) best_ = std::move(lookup);
  }

  /// What can be worked out now and is at least as much, as `2 * 5px` is for `2 * min(size(sought), 5px)`.
  std::optional<Expression> ceiling(const Expression& amount) const {
    if (ready(amount)) return amount;
    if (amount.operands.size() != 2) return std::nullopt;
    for (const size_t side : {0, 1}) {
      const Expression& other = amount.operands[1 - side];
      std::optional<Expression> most = ceiling(amount.operands[side]);
      if (!most) continue;
      if (amount.op == Op::Call && amount.builtin->name == "min") return most;
      const bool scales =
          amount.op == Op::Multiply && other.op == Op::Literal && !other.value.none() && other.value.number() >= 0;
      if (!scales && !(amount.op == Op::Add && ready(other))) continue;
      Expression whole = amount;
      whole.operands[side] = std::move(*most);
      return whole;
    }
    return std::nullopt;
  }

  void near(const Expression& call, const Expression* reach) {
    const std::optional<Expression> most = reach != nullptr ? ceiling(*reach) : std::nullopt;
    if (reach != nullptr && !most) return;
    for (const size_t side : {0, 1}) {
      const Expression& other = call.operands[1 - side];
      if (!anchored(call.operands[side]) || !ready(other)) continue;
      Lookup lookup{Kind::Near, modes_, {other}, 0, most};
      if (reach == nullptr || ready(*reach)) {
        offer(std::move(lookup));
      } else {
        loose_.push_back(std::move(lookup));
      }
    }
  }

  void bounded(const Expression& written, const Expression& limit) {
    const Expression& measure = seen_through(written);
    if (measure.op == Op::Call && measure.builtin->reach == Reach::Distance) near(measure, &limit);
  }

  void relation(const Expression& call) {
    const std::vector<Expression>& arguments = call.operands;
    switch (call.builtin->reach) {
      case Reach::Touching: near(call, nullptr); break;
      case Reach::Within: near(call, &arguments[2]); break;
      case Reach::Spanned:
        if (anchored(arguments[0]) && ready(arguments[1]) && ready(arguments[2])) {
          offer({Kind::Near, modes_, {arguments[1], arguments[2]}});
        }
        break;
      case Reach::Linked:
        for (const size_t side : {0, 1}) {
          if (is_sought(arguments[side]) && ready(arguments[1 - side]))
            offer({Kind::Linked, modes_, {arguments[1 - side]}});
        }
        break;
      default: break;
    }
  }

  void equality(const Expression& own, const Expression& other) {
    if (!ready(other)) return;
    if (is_sought(own)) offer({Kind::Same, modes_, {other}});
    if (own.op != Op::Attribute || own.places.size() != 1 || !is_sought(own.operands[0])) return;
    const AttributePlace place = own.places.front();
    if (place.index >= 64) return;
    Lookup& lookup = equalities_.try_emplace(place.mode, Lookup{Kind::Equal, {place.mode}}).first->second;
    if ((lookup.attributes >> place.index & 1) != 0) return;
    const AttributeSet own_bit = AttributeSet{1} << place.index;
    lookup.keys.insert(lookup.keys.begin() + std::popcount(lookup.attributes & (own_bit - 1)), other);
    lookup.attributes |= own_bit;
  }

  const Clause& clause_;
  const Pattern& pattern_;
  Slots known_;
  ModeChoice modes_;
  Lookup best_;
  std::map<ModeId, Lookup> equalities_;
  std::vector<Lookup> loose_;  ///< They reach farther than need be, so any other of their kind is better.
};

}  // namespace

Slots slots_in(const Expression& expression) {
  Slots slots = 0;
  walk(expression, [&](const Expression& part) { slots |= part.op == Op::Variable ? only(part.index) : 0; });
  return slots;
}

Lookup best_lookup(const Clause& clause, const Pattern& pattern, const std::vector<const Expression*>& tests,
                   Slots known) {
  LookupFinder finder(clause, pattern, known);
  for (const Expression* test : tests) finder.consider(*test);
  return finder.best();
}

int lookup_cost(const Lookup& lookup) { return static_cast<int>(lookup.kind) + (lookup.joins ? 0 : kUnjoinedCost); }

}  // namespace linewise
