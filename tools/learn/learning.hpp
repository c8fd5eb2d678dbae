#pragma once

#include "primitives/learning/tree.hpp"
#include "primitives/support/error.hpp"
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
  std::string ranges;     ///< A class to describe for the network, in place of writing rules.
  std::string output;     ///< By default learned.rules in the pack; "-" for `Lesson::text`.
  bool force = false;     ///< Replace that file even if it was edited.
  bool pictures = false;  ///< Teach by pictures, though the pack has elements to classify.
  bool layers = false;    ///< Teach layers, likewise.
};

struct Lesson {
  std::string report;
  std::string text;  ///< What was asked for and not written to a file.
};

/// That a shipped pack cannot be taught, and what to do.
Error shipped_pack(const std::string& pack);

/// Adds to a pack's examples or pictures, and writes rules from them. Throws Error, and has then written nothing.
Lesson learn(const LearnOptions& options);

}  // namespace linewise
