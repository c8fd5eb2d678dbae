// Reads any text as a knowledge file, and compiles its constants.
#include "knowledge/knowledge_file.hpp"
#include "primitives/support/error.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace linewise;
  try {
    Compiler compiler;
    const uint32_t file = compiler.add_source({"knowledge.yaml", {reinterpret_cast<const char*>(data), size}});
    compiler.warn_about(file, false);
    for (const ConstantSource& constant : read_knowledge(file, compiler).constants) compiler.add_constant(constant);
    std::move(compiler).finish();
  } catch (const Error&) {
  }
  return 0;
}
