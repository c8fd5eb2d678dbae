// What is like a pack's pictures on a sheet, and its posting.
#pragma once

#include "engine/board/evidence.hpp"
#include "primitives/likeness/likenesses.hpp"

namespace linewise {

struct LikenessEvidence {
  std::string asked;  ///< A digest of the pictures and the settings.
  std::vector<Likeness> found;
};

/// The constants that steer the search, with their types.
const std::map<std::string, Type>& likeness_constants();

/// Throws Error if one of them is amiss.
LikenessSettings likeness_settings(const Program& program);

/// The rows that read well enough for their ink to count as lettering.
std::vector<RowPlace> legible_rows(const Lettering& lettering);

/// `earlier` is given back if it answers the same question of the same sheet.
std::shared_ptr<const LikenessEvidence> gather_likenesses(const Program& program, const Sheet& sheet,
                                                          const Lettering& lettering,
                                                          std::shared_ptr<const LikenessEvidence> earlier = {});

void post_likenesses(const std::vector<Likeness>& found, Blackboard& board);

}  // namespace linewise
