#include "knowledge/learning/rule_writer.hpp"

#include <fmt/format.h>

#include <set>
#include <sstream>

#include "dsl/check/context.hpp"
#include "dsl/format/formatter.hpp"
#include "knowledge/learning/labels.hpp"
#include "primitives/support/typed_characters.hpp"

namespace linewise {
namespace {

/// Gives each rule a name of its own that starts with its label.
class RuleNames {
 public:
  std::string next(std::string label) {
    std::replace_if(
        label.begin(), label.end(), [](char c) { return c >= 0 && !is_ascii_alphanumeric(c); }, '_');
    std::string name = label;
    for (int number = 2; !taken_.insert(name).second; ++number) name = fmt::format("{}_{}", label, number);
    return name;
  }

 private:
  std::set<std::string> taken_;
};

std::string leaf_comment(const Leaf& leaf) {
  if (leaf.votes.size() == 1)
    return fmt::format("Like {} example{} of {}, and no other.", leaf.count, leaf.count == 1 ? "" : "s",
                       leaf.votes.front().label);
  std::vector<std::string> counts;
  for (const Vote& vote : leaf.votes)
    counts.push_back(fmt::format("{:.0f} {}", vote.share * double(leaf.count), vote.label));
  return fmt::format("Like {} examples: {}.", leaf.count, fmt::join(counts, ", "));
}

/// The function's name, if the feature is a function of `it` alone.
std::string plain_measure(const std::string& feature) {
  const size_t bracket = feature.find('(');
  return bracket != std::string::npos && feature.substr(bracket) == "(it)" ? feature.substr(0, bracket) : "";
}

}  // namespace

std::string RuleWriter::quantity(size_t feature, double value) const {
  std::string digits = fmt::format("{:.10f}", value);
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.ends_with('.')) digits.pop_back();
  const Type& type = meter_.type(feature);
  if (type.angle_power != 0) return digits + "deg";
  if (type.length_power == 0) return digits;
  return fmt::format(fmt::runtime(type.length_power == 1 ? "{0}{1}" : "{0}{1} * 1{1}"), digits, examples_.unit.text);
}

std::string RuleWriter::condition(const Leaf::Range& range) const {
  const std::string& text = examples_.features[range.feature].text;
  const std::string measure = text.starts_with("if ") ? fmt::format("({})", text) : text;
  const Interval values = range.values;
  if (std::isinf(values.low)) return fmt::format("{} <= {}", measure, quantity(range.feature, values.high));
  if (std::isinf(values.high)) return fmt::format("{} >= {}", measure, quantity(range.feature, values.low));
  if (values.size() == 0) return fmt::format("{} == {}", measure, quantity(range.feature, values.low));
  return fmt::format("{} in {}..{}", measure, quantity(range.feature, values.low),
                     quantity(range.feature, values.high));
}

std::string RuleWriter::action(const std::string& label, const std::string& confidence) const {
  const Label own(label);
  const std::optional<ModeId> id = class_mode(pack_, own.name);
  const Mode* const mode = id && pack_.modes[*id].span.file != replaced_ ? &pack_.modes[*id] : nullptr;
  const std::optional<size_t> kind = mode != nullptr ? kind_attribute(*mode) : std::nullopt;
  std::string made = own.name;
  if (!own.kind.empty() && (mode == nullptr || kind)) {
    const bool symbol = kind && mode->attributes[*kind].type.is(Type::Kind::Symbol);
    made += fmt::format(fmt::runtime(symbol ? R"((kind: symbol("{}")))" : R"((kind: "{}"))"), own.kind);
  }
  const bool marked = mode != nullptr && !mode->host.empty();
  return fmt::format(
      fmt::runtime(marked ? "mark it as {} claims it{}{}" : "make {} at it from it, parts(it) claims it{}{}"), made,
      confidence.empty() ? "" : " confidence ", confidence);
}

std::string RuleWriter::file(const std::string& preface, const std::string& modes, const std::string& rules) const {
  std::string text;
  std::istringstream lines(preface);
  for (std::string line; std::getline(lines, line);) text += fmt::format("# {}\n", line);
  std::string set = "learned";
  while (std::any_of(pack_.rules.begin(), pack_.rules.end(),
                     [&](const Rule& rule) { return rule.set == set && rule.span.file != replaced_; }))
    set += "_too";
  text += fmt::format("\n{}{}\nruleset {} {{\n{}}}\n",
                      class_declarations(labels_of(examples_.samples()), pack_, replaced_), modes, set, rules);
  return format_rules({"learned.rules", text});
}

std::string RuleWriter::tree_rules(const DecisionTree& tree, const std::string& preface) const {
  std::vector<Leaf> leaves = tree.leaves;
  std::stable_sort(leaves.begin(), leaves.end(), [](const Leaf& a, const Leaf& b) {
    return std::tie(a.votes.front().label, b.count) < std::tie(b.votes.front().label, a.count);
  });
  RuleNames names;
  std::string rules;
  for (const Leaf& leaf : leaves) {
    const Vote& best = leaf.votes.front();
    if (best.label == kNothing) continue;
    rules += fmt::format("## {}\nrule {}\nwhen\nit: {}\n", leaf_comment(leaf), names.next(best.label),
                         examples_.elements.text);
    for (const Leaf::Range& range : leaf.ranges) rules += condition(range) + '\n';
    rules +=
        fmt::format("then\n{}\n\n", action(best.label, leaf.votes.size() > 1 ? fmt::format("{:.2f}", best.share) : ""));
  }
  return file(preface, "", rules);
}

std::string RuleWriter::classifier_rules(const std::string& function, const std::string& preface) const {
  RuleNames names;
  std::string rules = fmt::format(
      "## What the examples say of each.\nrule {}\nwhen\nit: {}\nlet guess = {}(it)\nthen\n"
      "mark it as guessed(label: guess.label, certainty: guess.certainty)\n\n",
      names.next("ask"), examples_.elements.text, function);
  for (const std::string& label : labels_of(examples_.samples())) {
    if (label == kNothing) continue;
    rules += fmt::format("## They say {0}.\nrule {1}\nwhen\nit: guessed where it.label == \"{0}\"\nthen\n{2}\n\n",
                         label, names.next(label), action(label, "it.certainty"));
  }
  return file(preface, fmt::format("mode guessed(label: string, certainty: number) on {}\n", examples_.elements.text),
              rules);
}

std::string RuleWriter::network_object(const std::string& label) const {
  const std::vector<Sample> samples = examples_.samples();
  std::vector<Sample> others;
  std::vector<Interval> ranges(examples_.features.size());
  for (const Sample& sample : samples) {
    if (sample.label != label) others.push_back(sample);
    for (size_t i = 0; sample.label == label && i < ranges.size(); ++i)
      ranges[i].add(std::isnan(sample.values[i]) ? kInfinity : sample.values[i]);
  }
  const size_t other_count = others.size();
  if (other_count == samples.size())
    throw Error(fmt::format("error: there is no example of '{}'{}", label, did_you_mean(label, labels_of(samples))));
  for (Interval& range : ranges) {
    const double margin = std::max(0.15 * range.size(), 0.03 * std::abs(range.middle()));
    if (std::isfinite(margin))
      range = {roundest({range.low - 1.5 * margin, range.low - margin}),
               roundest({range.high + margin, range.high + 1.5 * margin})};
  }
  std::string keys;
  std::string tests;
  for (size_t next = 0; next < ranges.size();) {
    const std::string measure = plain_measure(examples_.features[next].text);
    if (std::isfinite(ranges[next].size())) {
      if (measure.empty()) tests += fmt::format("        - '{}'\n", condition({next, ranges[next]}));
      if (!measure.empty())
        keys += fmt::format("      {}: {}..{}\n", measure, quantity(next, ranges[next].low),
                            quantity(next, ranges[next].high));
      std::erase_if(others, [&](const Sample& other) { return !ranges[next].holds(other.values[next]); });
    }
    next = ranges.size();
    std::ptrdiff_t most = 0;
    for (size_t i = 0; i < ranges.size(); ++i) {
      const auto shut_out = std::count_if(others.begin(), others.end(),
                                          [&](const Sample& other) { return !ranges[i].holds(other.values[i]); });
      if (shut_out <= most || !std::isfinite(ranges[i].size())) continue;
      most = shut_out;
      next = i;
    }
  }
  return fmt::format(
      "network:\n  objects:\n    # All {} examples fit these ranges, and {} of the {} of other classes.\n    {}:\n     "
      " from: {}\n      sweep: true\n{}{}{}",
      samples.size() - other_count, others.size(), other_count, RuleNames().next(label), examples_.elements.text, keys,
      tests.empty() ? "" : "      test:\n", tests);
}

}  // namespace linewise
