// One text under a notation.
#pragma once

#include <optional>
#include <string_view>

#include "primitives/notation/notation.hpp"

namespace linewise {

struct Parse {
  std::string text;  ///< What was accepted, with anything forced put right, and " / " between rows.
  std::string rest;  ///< What was left over after it.
  int forced = 0;    ///< Characters that were taken for look-alikes, stray marks that were dropped, and lost spaces.
  std::vector<FieldValue> fields;
  double certainty = 1;

  bool clean() const { return rest.empty() && forced == 0; }
};

inline constexpr int kMostForced = 2;
/// In bytes. No longer text is accepted.
inline constexpr size_t kLongestParsed = 2000;

/// The whole text with as little forcing as will do, or else its longest start that needs none. Of several ways, it is
/// that with the earlier alternatives and the longer repeats. The time is linear in the text and in the notation.
std::optional<Parse> recognise(const Notation& notation, std::string_view text, int most_forced = 0);

/// How far the text gets as it stands, and what could have followed. Empty if it is accepted whole.
std::string complaint_about(const Notation& notation, std::string_view text);

}  // namespace linewise
