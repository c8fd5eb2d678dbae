// Reads any text as a facts file.
#include "dsl/compiler.hpp"
#include "knowledge/facts.hpp"
#include "primitives/support/error.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace linewise;
  static const Program program =
      compile_text("input a(n: angle, s: symbol, b: boolean, p: point, q: polygon, g: shape, e: a)");
  try {
    Blackboard board(program.modes.size());
    post_facts({"facts.json", {reinterpret_cast<const char*>(data), size}}, program, board);
  } catch (const Error&) {
  }
  return 0;
}
