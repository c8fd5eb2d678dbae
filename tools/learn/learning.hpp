#pragma once

#include "primitives/learning/tree.hpp"
#include "tools/learn/gathering.hpp"

namespace linewise {

struct LearnOptions {
  std::string pack;
  std::string elements;
  std::vector<std::string> sources;  ///< Of more examples.
  Gathering gathering;
  std::string keep = "all";     ///< Or "informative" or "hyperballs".
  std::string method = "tree";  ///< Or "neighbours" or "network".
  TreeOptions tree;
  std::string ranges;  ///< A class to describe for the network, in place of writing rules.
  std::string output;  ///< By default learned.rules in the pack; "-" for `Lesson::text`.
  bool force = false;  ///< Replace that file even if it was edited.
};

struct Lesson {
  std::string report;
  std::string text;  ///< What was asked for and not written to a file.
};

/// Adds to a pack's examples, and writes rules from them. Throws Error, and has then written nothing.
Lesson learn(const LearnOptions& options);

}  // namespace linewise
