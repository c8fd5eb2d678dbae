#pragma once

#include "dsl/compiler.hpp"

namespace linewise {

/// The newest pack format that this release reads: `version` in knowledge.yaml.
inline constexpr int kPackVersion = 1;

/// What a pack's knowledge.yaml says.
struct Knowledge {
  std::string extends;
  Span extends_span;
  std::vector<ConstantSource> constants;
};

/// Reads a knowledge file, registering it with the compiler and reporting its errors there.
Knowledge read_knowledge(const SourceFile& source, Compiler& compiler);

}  // namespace linewise
