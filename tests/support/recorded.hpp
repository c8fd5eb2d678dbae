#pragma once

#include "tests/support/scratch.hpp"
#include "tools/api/trace.hpp"

namespace linewise::test {

/// The trace of a pack of one rule file on some facts, written as the inside of the JSON array.
inline Trace recorded(const std::string& rules, const std::string& facts, const std::string& knowledge = "") {
  const Scratch scratch;
  scratch.write("pack/main.rules", rules);
  if (!knowledge.empty()) scratch.write("pack/knowledge.yaml", knowledge);
  Input input;
  input.facts = SourceFile{"facts", std::string("[").append(facts) + "]"};
  input.record = true;
  return Trace(Pack(scratch.path("pack")).run(input));
}

}  // namespace linewise::test
