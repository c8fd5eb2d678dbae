// Reads any text as a knowledge file, and compiles its constants and its network.
#include "knowledge/knowledge_file.hpp"
#include "knowledge/network/translation.hpp"
#include "tests/fuzz/targets.hpp"

namespace linewise::fuzz {

void try_knowledge(const std::string& text) {
  Compiler compiler;
  const uint32_t file = compiler.add_source({"knowledge.yaml", text});
  compiler.warn_about(file, false);
  const Knowledge knowledge = read_knowledge(file, compiler);
  const Network network =
      compiler.diagnostics().any() ? Network() : build_network(knowledge.network, compiler.diagnostics());
  if (num_vertices(network) > 0 && !compiler.diagnostics().any()) {
    for (const ConstantSource& constant : read_knowledge(compiler.add_source(network_defaults()), compiler).constants)
      compiler.add_constant(constant);
    compiler.add_rules(compiler.add_source(translate_network(network, compiler)));
    compiler.check_last(
        [&](const Program& program, Diagnostics& diagnostics) { check_network(network, program, diagnostics); });
    network_picture(network);
  }
  for (const ConstantSource& constant : knowledge.constants) compiler.add_constant(constant);
  std::move(compiler).finish();
}

}  // namespace linewise::fuzz
