// One file of a batch is done by a process of its own, here or on another machine. These are what it is told and tells.
#pragma once

#include <map>

#include "engine/program/source.hpp"
#include "engine/run/budgets.hpp"
#include "knowledge/placing.hpp"

namespace linewise {

/// What is the same for every file. It holds the whole pack, so a worker needs none, and edits meanwhile change
/// nothing.
struct Orders {
  std::string version;  ///< Of the program.
  std::vector<SourceFile> sources;
  std::vector<uint32_t> reading_order;
  double dpi = 0;
  Placing placing;
  Budgets budgets;
  bool anyway = false;
  double below = 0;
  unsigned timeout = 0;  ///< In seconds.

  std::string text() const;
  /// Throws Error.
  static Orders from(const std::string& text);
};

struct SheetReport {
  std::string error;  ///< Empty if it was done.
  std::string warning;
  size_t pages = 0;
  size_t to_review = 0;
  std::map<std::string, size_t> counts;  ///< By class.
  std::vector<std::string> outputs;      ///< The names of the files that were written, without their folder.
  // The accounts of its pages, added up.
  size_t doubts = 0;
  size_t unread = 0;
  uint64_t ink = 0;
  uint64_t explained = 0;
  std::string advice;

  std::string text() const;
  /// From how the process ended and what it printed.
  static SheetReport from(int status, const std::string& out, const std::string& err);
};

struct Job {
  std::filesystem::path image;
  std::string name;                            ///< Its path within the archive.
  std::vector<std::filesystem::path> beside;   ///< Files that georeference it.
  std::vector<std::filesystem::path> outputs;  ///< All in one folder.
};

}  // namespace linewise
