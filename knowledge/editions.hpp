// Beside the shipped packs lies the folder `editions`, with the packs of earlier releases in `1`, `2` and so on. The
// packs outside it are the current edition, which has the next number.
#pragma once

#include <filesystem>
#include <set>

#include "engine/program/program.hpp"

namespace linewise {

/// Given with `--set`, it chooses the edition for one run.
inline constexpr const char* kEditionSetting = "packs.edition";
/// What tells the warning about an edition from the others.
inline constexpr const char* kEditionWarningMark = " of the shipped packs is used";

class Editions {
 public:
  /// `search` are the folders that hold packs.
  explicit Editions(const std::vector<std::filesystem::path>& search);

  const std::set<int>& frozen() const { return frozen_; }
  int current() const { return frozen_.empty() ? 1 : *frozen_.rbegin() + 1; }

  /// Whether a folder is a pack of a frozen edition, or a current pack that one of those has.
  bool is_shipped(const std::filesystem::path& pack) const;
  /// What an edition has in the place of a pack. That is the same folder for any but a shipped pack.
  std::filesystem::path in_edition(const std::filesystem::path& pack, int edition) const;
  /// The edition that a program was loaded with.
  int of(const Program& program) const;

 private:
  /// Zero for a folder that is not frozen.
  int frozen_in(const std::filesystem::path& pack) const;

  std::set<std::filesystem::path> roots_;  ///< Canonical. Only those that have editions.
  std::set<int> frozen_;
};

/// Why a program was given an earlier edition than its pack asks for, ready to print; empty if it was not.
std::string edition_warning(const Program& program);

}  // namespace linewise
