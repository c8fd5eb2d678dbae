#include "tools/api/names.hpp"

#include <fmt/core.h>

#include "dsl/check/context.hpp"
#include "primitives/support/error.hpp"

namespace linewise {
namespace {

std::vector<bool> rules_among(const Program& program, const std::string& name, std::vector<std::string> known,
                              const char* what) {
  std::vector<bool> picked;
  for (uint32_t id = 0; id < program.rules.size(); ++id) {
    const std::vector<std::string> own{program.rule_name(id), program.rules[id].name, program.rules[id].set};
    picked.push_back(std::find(own.begin(), own.end(), name) != own.end());
    known.insert(known.end(), own.begin(), own.end());
  }
  if (std::find(picked.begin(), picked.end(), true) == picked.end())
    throw Error(fmt::format("error: there is no {} '{}'{}", what, name, did_you_mean(name, known)));
  return picked;
}

}  // namespace

ModeId mode_named(const Program& program, const std::string& name) {
  const auto id = program.find_mode(name);
  if (!id) throw Error(fmt::format("error: unknown mode '{}'{}", name, did_you_mean(name, names_in(program.modes))));
  return *id;
}

std::vector<bool> rules_named(const Program& program, const std::string& name) {
  return rules_among(program, name, {}, "rule or rule set");
}

Target rules_or_mode_named(const Program& program, const std::string& name) {
  if (const auto mode = program.find_mode(name); mode && !program.modes[*mode].is_cell) return {*mode};
  return {kNoId, rules_among(program, name, names_in(program.modes), "mode, rule or rule set")};
}

ElementId element_numbered(const History& history, FactId id) {
  if (id >= history.facts.size())
    throw Error(fmt::format("error: there is no #{}; the run has {} facts, numbered from 0", id, history.facts.size()));
  return history.facts[id].element;
}

}  // namespace linewise
