#pragma once

#include "dsl/syntax/tree.hpp"

namespace linewise {

/// A word, sign or comment of a file, with what its place in the syntax tree says about its layout.
struct Token {
  std::string text;
  uint32_t begin = 0;
  int newlines = 0;  ///< Before it, as it was written.
  bool comment = false;
  bool joins_left = false;   ///< No space comes before it.
  bool joins_right = false;  ///< Or after it.
  int indent = -1;           ///< If it starts a line of its own, how many levels in.
  bool apart = false;        ///< A blank line comes before it and the comments that belong to it.
  bool tight = false;        ///< No blank line does.
  int breaks = 0;            ///< If a long line may be broken before it, how good a place that is: the more the better.
};

std::vector<Token> tokens_of(const std::string& text, const Node& file);

}  // namespace linewise
