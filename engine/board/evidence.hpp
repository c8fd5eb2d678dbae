// What the trained models find on a sheet, and its posting.
#pragma once

#include "engine/board/blackboard.hpp"
#include "engine/board/lettering_settings.hpp"

namespace linewise {

struct Evidence {
  LetteringSettings settings;
  Lettering lettering;
  Scale measured;  ///< The sheet's scale, by its ink alone.
  Scale revised;   ///< With `letter` from the rows, and `pen` from the enlarged ink.
  int enlargement = 1;
  Bitmap enlarged_ink;  ///< What is vectorised in place of the sheet's ink, if the lettering is small.
};

/// Whether a rule reads `lettering` or `tip`, or one of them is `wanted`. Likenesses need the lettering too.
bool needs_evidence(const Program& program, const std::vector<ModeId>& wanted);
/// The same for `likeness`, in a pack that has pictures.
bool needs_likenesses(const Program& program, const std::vector<ModeId>& wanted);

/// Throws Error if a setting is amiss, or a model is missing or damaged.
Evidence gather_evidence(const Program& program, const Sheet& sheet);

/// The rows whose characters are to be lifted off the ink.
std::vector<RowPlace> rows_to_lift(const Evidence& evidence);

void post_lettering(const Lettering& lettering, Blackboard& board);

/// The rows that a document or a person vouches for, which a rule that reads their place again should get too.
std::vector<KnownRow> known_rows(const Lettering& lettering);

}  // namespace linewise
