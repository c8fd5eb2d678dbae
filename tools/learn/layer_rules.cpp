#include "tools/learn/layer_rules.hpp"

#include <fmt/format.h>

#include <set>

#include "engine/board/export_settings.hpp"
#include "knowledge/learning/labels.hpp"

namespace linewise {
namespace {

/// Each of its texts names a class and, after a space, a mode whose one attribute takes that class's mask.
constexpr const char* kTaughtThrough = "taught.through";

class LayerRuleWriter {
 public:
  LayerRuleWriter(const Program& program, std::filesystem::path file) : program_(program), file_(std::move(file)) {
    for (const std::string& pair : texts_of_constant(program, kTaughtThrough)) {
      const std::optional<ModeId> mode = program.find_mode(pair.substr(pair.find(' ') + 1));
      if (mode && program.modes[*mode].attributes.size() == 1) through_[pair.substr(0, pair.find(' '))] = *mode;
    }
  }

  void add(const LayerClass& own) {
    const auto route = through_.find(own.name);
    const ModeId mode = declared(own.name);
    const bool known = mode != kNoId;
    const std::string mask = fmt::format("taught_{}(\"{}\")", own.lines ? "ribbons" : "areas", own.name);
    if (route != through_.end()) masks_[route->second].emplace_back(own.name, mask);
    // The pack makes the objects of a class that it knows and takes as a mask.
    if (route != through_.end() && known) return add_doubt(own.name);
    if (known) disable_makers_of(mode);
    if (!known) declarations_ += fmt::format("object {}{}\n", own.name, own.lines ? "(width: length)" : "");
    const auto has = [&](const char* name) {
      const std::vector<Attribute>& all = program_.modes[mode].attributes;
      return std::any_of(all.begin(), all.end(), [&](const Attribute& one) {
        return one.name == name && one.type.same_units(types::length());
      });
    };
    const char* const shape = own.lines ? "way.shape" : "patch";
    rules_.push_back(fmt::format(
        "  ## {0} of the layer \"{1}\".\n  rule {1}\n  when\n    each {2} in taught_{3}(\"{1}\")\n"
        "    let sure = probability({4}, \"{1}\")\n    sure > taught.least\n  then\n"
        "    make {1}{5} at {4} confidence sure\n",
        own.lines ? "A middle line" : "A patch", own.name, own.lines ? "way" : "patch", own.lines ? "lines" : "patches",
        shape, own.lines && (!known || has("width")) ? "(width: way.width)" : ""));
    add_doubt(own.name);
  }

  std::string text() {
    for (const auto& [id, masks] : masks_) {
      const Mode& mode = program_.modes[id];
      disable_makers_of(id);
      std::string all = masks.front().second;
      for (size_t i = 1; i < masks.size(); ++i) all = fmt::format("union({}, {})", all, masks[i].second);
      rules_.push_back(
          fmt::format("  ## The layer \"{0}\", for the pack's own rules to go on from.\n  rule {1}_mask\n  when\n"
                      "    let pixels = {3}\n    let sure = mean(probability(patch, \"{0}\") for patch in "
                      "patches(pixels))\n    sure > taught.least\n  then\n"
                      "    make {1}({2}: pixels)\n",
                      masks.front().first, mode.name, mode.attributes.front().name, all));
    }
    std::string disabling;
    for (const std::string& rule : disabled_) disabling += fmt::format("disable {}\n", rule);
    const auto paragraph = [](const std::string& lines) { return lines.empty() ? "" : lines + '\n'; };
    return fmt::format("use common.review, maps.taught\n\n{}{}ruleset taught_layers in phase landmarks {{\n{}}}\n",
                       paragraph(disabling), paragraph(declarations_), fmt::join(rules_, "\n"));
  }

 private:
  void add_doubt(const std::string& name) {
    rules_.push_back(
        fmt::format("  ## One that the layer is not sure of.\n  rule unsure_{0} priority 1\n  when\n"
                    "    it: {0} where probability(it, \"{0}\") < taught.plain\n  then\n"
                    "    mark it as flagged(reason: \"it is only partly like what was taught\")\n",
                    name));
  }

  /// kNoId unless the pack has the class apart from the file that is to be replaced.
  ModeId declared(const std::string& name) const {
    const ModeId mode = class_mode(program_, name).value_or(kNoId);
    std::error_code ignored;
    return mode == kNoId || equivalent(file_, program_.sources[program_.modes[mode].span.file].name, ignored) ? kNoId
                                                                                                              : mode;
  }

  void disable_makers_of(ModeId mode) {
    for (const Clause& clause : program_.clauses) {
      const bool makes = std::any_of(clause.actions.begin(), clause.actions.end(), [&](const Action& action) {
        return action.mode == mode && (action.kind == Action::Kind::Make || action.kind == Action::Kind::Mark);
      });
      if (!makes || clause.rule == kNoId) continue;
      const std::vector<uint32_t>& own = program_.own_files;
      if (std::count(own.begin(), own.end(), program_.rules[clause.rule].span.file) == 0)
        disabled_.insert(program_.rule_name(clause.rule));
    }
  }

  const Program& program_;
  std::filesystem::path file_;
  std::map<std::string, ModeId> through_;
  std::map<ModeId, std::vector<std::pair<std::string, std::string>>> masks_;  ///< Each a class and its expression.
  std::set<std::string> disabled_;
  std::string declarations_;
  std::vector<std::string> rules_;
};

}  // namespace

std::string layer_rules(const LayerModel& model, const Program& program, const std::filesystem::path& file) {
  LayerRuleWriter writer(program, file);
  for (const LayerClass& own : model.classes) writer.add(own);
  return writer.text();
}

}  // namespace linewise
