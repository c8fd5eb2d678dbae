#pragma once

#include "engine/run/budgets.hpp"
#include "knowledge/placing.hpp"
#include "tools/review/doubts.hpp"

namespace linewise {

/// What the command line said.
struct Options {
  std::string image;
  std::string facts;
  std::string prior;
  Placing placing;
  std::string pack;
  std::vector<std::string> outputs;  ///< None, or "-", means GeoJSON on standard output.
  std::vector<std::string> settings;
  std::vector<std::string> show;
  double dpi = 0;  ///< Zero to trust the file.
  Budgets budgets;
  size_t threads = 0;  ///< Zero for one a core.
  bool strict = false;
  bool contours = false;
  bool quiet = false;
  bool profile = false;
  bool web = false;
  int port = 0;
  size_t page = 0;  ///< Zero for all.
  bool anyway = false;

  // Of a trace.
  std::string trace;
  std::string target;  ///< A rule, rule set or mode.
  std::string element;
  std::string at;
  std::string region;
  std::vector<std::string> kinds;
  std::optional<size_t> step;
  double within = 0;
  size_t depth = 40;
  size_t most = 3;

  // Of a pack's files.
  std::vector<std::string> paths;
  std::string graph;
  bool expand = false;
  std::string only;
  std::string extends = "common";
  bool coverage = false;
  bool check = false;

  // Of a score.
  std::string result;
  std::string truth;
  std::vector<std::string> attributes;
  std::vector<std::string> classes;
  bool list = false;
  bool json = false;

  // Of a review, and of learning.
  std::string answers;
  std::string elements;
  double below = kUsualDoubt;
  bool export_only = false;
  bool complete = false;
  bool turned = false;
  bool pictures = false;
  bool layers = false;
  std::string keep = "all";
  std::string method = "tree";
  std::string cuts = "h2";
  size_t tree_depth = 10;
  size_t smallest_leaf = 1;
  bool force = false;
  std::vector<std::string> vary;

  // Of a batch.
  std::string scheduler;
  std::string sort;
  unsigned timeout = 3600;
};

// Each throws Error for bad input or a failed check.

// run_commands.cpp
void run_command(const Options& options);
void vectorize_command(const Options& options);
void debug_command(const Options& options);

// trace_commands.cpp
void trace_command(const Options& options);
void why_command(const Options& options);
void why_not_command(const Options& options);

// learning_commands.cpp
void review_command(const Options& options);
void teach_command(const Options& options);
void learn_command(const Options& options);
void tune_command(const Options& options);

// batch_commands.cpp
void batch_command(const Options& options);
void batch_sheet_command(const Options& options);

// pack_commands.cpp
void packs_command(const Options& options);
void builtins_command(const Options& options);
void check_command(const Options& options);
void test_command(const Options& options);
void format_command(const Options& options);
void new_command(const Options& options);
void lsp_command(const Options& options);
void score_command(const Options& options);

}  // namespace linewise
