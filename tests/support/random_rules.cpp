#include "tests/support/random_rules.hpp"

#include <fmt/format.h>
#include <rapidcheck.h>

#include "engine/board/vector_modes.hpp"

namespace linewise::test {
namespace {

using Words = std::vector<std::string>;

std::string one_of(const Words& words) { return words[pick(static_cast<int>(words.size()))]; }

/// Writes one rule. Every mode that it is given has the attributes v and w.
class RuleWriter {
 public:
  RuleWriter(Words positive, Words negative) : positive_(std::move(positive)), negative_(std::move(negative)) {}

  std::string conditions() {
    std::string text;
    for (int i = 0, count = 1 + pick(4); i < count; ++i) {
      text += "  ";
      text += bound_.empty() && pick(8) != 7 ? binding() : condition();
      text += "\n";
    }
    return bound_.empty() ? text + "  " + binding() + "\n" : text;
  }

  std::string any_bound() const { return one_of(bound_); }
  std::string number() const { return pick(3) == 0 ? std::to_string(pick(3)) : any_bound() + one_of({".v", ".w"}); }

 private:
  std::string fresh() { return fmt::format("x{}", names_++); }

  std::string test(const std::string& own) const {
    if (bound_.empty() || pick(5) == 0)
      return fmt::format("{}.{} {} {}", own, one_of({"v", "w"}), one_of({"==", "!=", "<"}), pick(3));
    const Words forms{"{0}.v == {1}.v",
                      "{0}.w == {1}.v",
                      "{0}.v == mod({1}.w + 1, 3)",
                      "{0}.v < {1}.w",
                      "near({0}, {1}, 2px)",
                      "distance({1}, {0}) <= 3px",
                      "part_of({0}, {1})",
                      "part_of({1}, {0})",
                      "distance({0}, {1}) < {0}.v * 2px",
                      "near({0}, {1}, 2 * min({0}.v * 1px + {1}.w * 1px, 2px))",
                      "({0}.v == {1}.v or {0}.w == 0)"};
    return fmt::format(fmt::runtime(one_of(forms)), own, any_bound());
  }

  std::string pattern(const std::string& own, const Words& modes, const std::string& extra = "") const {
    std::string text = one_of(modes);
    if (pick(5) == 4) text += one_of({" or ", ", "}) + one_of(modes);
    text += extra;
    for (int i = 0, count = pick(3); i < count; ++i) text += (i == 0 ? " where " : ", ") + test(own);
    return text;
  }

  std::string binding() {
    const std::string own = fresh();
    std::string text =
        fmt::format("{}: {}", own, pattern(own, positive_, pick(6) == 5 ? ", not " + one_of(negative_) : ""));
    bound_.push_back(own);
    return text;
  }

  std::string condition() {
    const std::string own = fresh();
    switch (pick(bound_.size() < 3 ? 12 : 9)) {
      case 0:
      case 1: return fmt::format("no {}: {}", own, pattern(own, negative_));
      case 2: return fmt::format("exists {}: {}", own, pattern(own, positive_));
      case 3: return fmt::format("all {}: {} satisfy {}", own, pattern(own, negative_), test(own));
      case 4:
        return fmt::format("count({}: {}) {} {}", own, pattern(own, negative_), one_of({"<", ">=", "=="}), pick(3));
      case 5: return fmt::format("each y{0} in [{0}.v for {0}: {1}]", own, pattern(own, negative_));
      case 6: return fmt::format("optional {}: {}", own, pattern(own, negative_));
      case 7:
        return fmt::format("either {{ exists {0}: {1} }} or {{ no {0}: {2} }}", own, pattern(own, positive_),
                           pattern(own, negative_));
      case 8: {
        std::string text =
            fmt::format("{}: nearest {}", own,
                        pattern(own, negative_, " to " + (bound_.empty() ? "point(2px, 2px)" : any_bound())));
        bound_.push_back(own);
        return text;
      }
      default: return binding();
    }
  }

  Words positive_;
  Words negative_;
  Words bound_;
  int names_ = 0;
};

std::string random_action(const RuleWriter& rule, bool imperative) {
  const std::string values = fmt::format("(v: {}, w: {})", rule.number(), rule.number());
  const std::string claim =
      pick(3) == 2 ? fmt::format(" claims {} confidence 0.{}", rule.any_bound(), 5 + pick(3)) : "";
  switch (pick(imperative ? 6 : 4)) {
    case 0:
    case 1: return fmt::format("mark {} as {}{}{}", rule.any_bound(), one_of({"m0", "m1"}), values, claim);
    case 2:
    case 3:
      return fmt::format("make {}{} at center({}) from {}{}", one_of({"k", "m0"}), values, rule.any_bound(),
                         rule.any_bound(), claim);
    case 4: return fmt::format("unmark {} as {}", rule.any_bound(), one_of({"m0", "m1", "b"}));
    default: return "remove " + rule.any_bound();
  }
}

std::string declarations(const Words& modes) {
  std::string text = "phases p0, p1, p2\ninput a(v: number, w: number)\ninput b(v: number, w: number)\n";
  for (const std::string& mode : modes) text += fmt::format("mode {}(v: number, w: number)\n", mode);
  return text;
}

}  // namespace

bool holds_at_random(const char* name, const std::function<void()>& property) {
  setenv("RC_PARAMS", "seed=1 max_success=400", 0);
  return rc::check(name, [&] { property(); });
}

int pick(int count) { return *rc::gen::resize(100, rc::gen::inRange(0, count)); }

std::string random_rules() {
  const Words modes{"a", "b", "a", "b", "m0", "m1", "k"};
  std::string text = declarations({"m0", "m1", "k"});
  for (int i = 0, count = 1 + pick(5); i < count; ++i) {
    RuleWriter rule(modes, modes);
    const int kind = pick(6);
    text += fmt::format("ruleset s{} in phase p{} {{ rule r priority {}{} when\n", i, pick(2), pick(2),
                        kind == 3 ? " lasting" : "");
    text += rule.conditions();
    if (kind == 5) {
      text += fmt::format("  z: {} where z.v != 2\nthen change z.v = z.v + 1", one_of({"a", "b", "k"}));
    } else {
      text += "then " + random_action(rule, kind == 4);
    }
    if (pick(4) == 3) text += "\n" + random_action(rule, false);
    text += " }\n";
  }
  return text;
}

std::string random_imperative_rules() {
  std::string text = declarations({"m0", "m1", "k"});
  for (int i = 0, count = 2 + pick(2); i < count; ++i) {
    text += fmt::format("ruleset s{} {{ rule r priority {} lasting when\n  x: {}\n", i, pick(2),
                        one_of({"a where x.w == 0", "b", "k", "k or b"}));
    text += one_of({"", "  exists e: a or k where e.v == x.v\n", "  no n: k or b where near(n, x, 2px)\n"});
    text += fmt::format("  y: a{}\n", one_of({"", " where y.v != x.v", " where near(x, y, 4px)"}));
    text += one_of({"", "", "  no m: k where m.v == y.v\n"});
    text += fmt::format("then {} }}\n",
                        one_of({"remove x", "remove y", "change y.v = mod(y.v + 1, 3)", "unmark y as a",
                                "make k(v: y.v, w: 0) at center(y)", "make k(v: x.v, w: 1) at center(x) remove x"}));
  }
  return text;
}

std::string random_stratified_rules() {
  std::string text = declarations({"m0", "m1", "m2"});
  Words earlier{"a", "b"};
  for (int phase = 0; phase < 3; ++phase) {
    Words own = earlier;
    own.insert(own.end(), 2, fmt::format("m{}", phase));
    for (int i = 0, count = 1 + pick(3); i < count; ++i) {
      RuleWriter rule(own, earlier);
      text += fmt::format("ruleset s{0}_{1} in phase p{0} {{ rule r when\n", phase, i);
      text += rule.conditions();
      // The same values from every rule, so that it does not matter which of several marks comes first.
      text += fmt::format("  z: a or b where {}\nthen mark z as m{}(v: z.v, w: z.w) }}\n",
                          fmt::format("near(z, {}, 2px)", rule.any_bound()), phase);
    }
    earlier.push_back(own.back());
  }
  return text;
}

void post_random_element(const Program& program, Blackboard& board) {
  const ModeId mode = program.find_mode(one_of({"a", "b", "a"})).value_or(0);
  post_element(board, mode, Shape::point({double(pick(5)), double(pick(5))}), {double(pick(3)), double(pick(3))});
}

}  // namespace linewise::test
