// What the user's packs, going by their names, make of the difference between two editions of the shipped packs.
#pragma once

#include "knowledge/vocabulary.hpp"

namespace linewise {

/// A name that the user's packs can only have as they mean it from the earlier edition.
struct EditionNeed {
  std::string what;  ///< As in "the mode 'glyph'".
  SourcePlace place;
};

struct EditionNeeds {
  bool too_early = false;  ///< They use something that only the later edition has, so they were written for that.
  std::vector<EditionNeed> needs;
  std::set<PackName> newer;  ///< Names of the later edition that they use in a sense of their own.
};

/// `loaded` is with the later edition, and `earlier` is what the earlier one declares in its place.
EditionNeeds needs_of(const Vocabulary& loaded, const std::set<PackName>& earlier, const BuiltinTable& builtins);

}  // namespace linewise
