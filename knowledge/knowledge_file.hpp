#pragma once

#include "knowledge/network/description.hpp"

namespace linewise {

/// The newest pack format that this release reads: `version` in knowledge.yaml.
inline constexpr int kPackVersion = 1;

/// What a pack's knowledge.yaml says.
struct Knowledge {
  std::vector<Word> extends;
  bool library = false;
  int edition = 0;  ///< Of the shipped packs, that it was written for; zero if it does not say.
  Span edition_span;
  /// Names that mean something else than in the frozen editions, each with a few words on how.
  std::vector<std::pair<Word, std::string>> changed;
  std::vector<ConstantSource> constants;
  NetworkDescription network;
  bool faulty = false;  ///< Some of the file was not understood.
};

/// Reads one of the compiler's sources as a knowledge file, and reports its errors there.
Knowledge read_knowledge(uint32_t file, Compiler& compiler);

}  // namespace linewise
