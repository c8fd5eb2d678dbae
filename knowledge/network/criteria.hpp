#pragma once

#include <set>

#include "knowledge/network/generated_text.hpp"

namespace linewise {

/// Writes the features and tests of objects and relations as conditions on the variables `it` and `source`.
class Criteria {
 public:
  /// Features are the compiler's built-ins, and the functions and attributes of the files that it has so far.
  explicit Criteria(Compiler& compiler);

  /// Each goes on a line of its own, after `lead`.
  void write(const Concept& own, bool of_relation, GeneratedText& out, std::string_view lead = "    ") const;
  /// Whether its `reads` is the name of a notation, and not a regular expression.
  bool reads_by_notation(const Concept& own) const;

 private:
  /// Whether a feature is an attribute of the object's modes, though a function has its name.
  bool hides_function(const Concept& object, const Word& key) const;
  void reading(const Concept& own, GeneratedText& out) const;
  void feature(const Concept& own, const Trait& trait, bool of_relation, GeneratedText& out) const;

  const Compiler& compiler_;
  Diagnostics& diagnostics_;
  std::set<std::string> functions_;
  std::set<std::string> attributes_;
  std::set<std::string> notations_;
  std::multimap<std::string, std::string> modes_with_;  ///< Each attribute.
  std::multimap<std::string, uint32_t> defined_in_;     ///< The sources of each function.
};

}  // namespace linewise
