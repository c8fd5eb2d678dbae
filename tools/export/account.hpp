// What a run leaves for a person to check. See docs/account.md.
#pragma once

#include "primitives/raster/quality.hpp"
#include "tools/export/object_doubts.hpp"

namespace linewise {

struct Account {
  std::vector<FactId> doubts;  ///< The objects that have one, apart from those that are `unread`.
  std::vector<FactId> unread;
  uint64_t ink = 0;        ///< In pixels.
  uint64_t explained = 0;  ///< Of those.
  Bitmap unexplained;
  std::optional<ScanQuality> quality;
  std::string advice;  ///< What is wrong with the scan, and the remedy. Empty if nothing is, or it has no lettering.
  std::string pack_advice;  ///< What the rules have to say of the whole sheet, as `sheet_advice`.
};

Account account_of(const Sheet& sheet, const Program& program, const Blackboard& board, const ObjectDoubts& doubts);

/// A share of some ink as a whole percentage. It is rounded down, so that 100 means all.
uint64_t percent_explained(uint64_t explained, uint64_t ink);

/// As "2 objects want checking, 1 text is unread, 93 % of the ink is explained".
std::string account_text(const Account& account);

}  // namespace linewise
