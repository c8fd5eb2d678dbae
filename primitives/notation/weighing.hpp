// Many possible texts under a notation, each with its chance.
#pragma once

#include "primitives/notation/recogniser.hpp"

namespace linewise {

struct PossibleText {
  std::string text;
  double chance = 1;
};

/// The likeliest texts of several rows together, with a line end between the rows. Each list is likeliest first.
std::vector<PossibleText> joined_rows(const std::vector<std::vector<PossibleText>>& rows);

/// What the texts may mean, likeliest first. Texts that give the same fields count together. A certainty is the chance
/// that the fields are right, given that such text is usually written in this notation.
std::vector<Parse> likeliest_parses(const Notation& notation, const std::vector<PossibleText>& texts);

}  // namespace linewise
