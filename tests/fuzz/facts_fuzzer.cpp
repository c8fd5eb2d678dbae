// Reads any text as a facts file.
#include "dsl/compiler.hpp"
#include "knowledge/facts.hpp"
#include "tests/fuzz/targets.hpp"

namespace linewise::fuzz {

void try_facts(const std::string& text) {
  static const Program program =
      compile_text("input a(n: angle, s: symbol, b: boolean, p: point, q: polygon, g: shape, e: a)");
  Blackboard board(program.modes.size());
  post_facts({"facts.json", text}, program, board);
}

}  // namespace linewise::fuzz
