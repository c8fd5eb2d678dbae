// A pack's examples.yaml. docs/learning.md gives the format.
#pragma once

#include <filesystem>

#include "knowledge/network/description.hpp"
#include "primitives/learning/samples.hpp"

namespace linewise {

inline constexpr const char* kExamplesFile = "examples.yaml";
inline constexpr int kExamplesVersion = 1;
inline constexpr size_t kLargestExamples = 256;  // MiB

struct Example {
  Sample sample;
  std::string from;  ///< The name of its scan.
  Point at;
  double dpi = 0;
  mutable std::string line;  ///< As it was last written, which keeps saving many quick. Clear it after a change.

  bool same_spot(const Example& other) const { return from == other.from && distance(at, other.at) < 1.5; }
};

struct Examples {
  Word elements;  ///< The modes of what is classified, as "blob or remnant".
  Word unit{"mm"};
  std::vector<Word> features;  ///< Expressions of `it`.
  Features scales;             ///< The metric that the radii of hyperballs are in; empty if there are none.
  std::vector<Example> all;

  std::vector<Sample> samples() const;
  /// Adds one, in place of any from the same spot. Returns false if that one had the same label.
  bool put(Example example);
  std::string text() const;
};

/// Reads one of the compiler's sources, and reports its errors there.
Examples read_examples(uint32_t file, Compiler& compiler);
/// Throws Error.
Examples read_examples(const SourceFile& file);

/// Those that a pack has or inherits; empty ones if it has none. `elements`, unless empty, says what is classified.
/// Throws Error if that is not what its examples are of.
Examples examples_of(const Program& program, const std::string& elements);

/// The rule text that defines `classify` and `classify_by_network`.
SourceFile classifier_rules(const Examples& examples);

}  // namespace linewise
