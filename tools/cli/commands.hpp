#pragma once

#include "engine/run/budgets.hpp"

namespace linewise {

/// What the command line said.
struct Options {
  std::string image;
  std::string facts;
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
};

// Each throws Error for bad input.
void run_command(const Options& options);
void vectorize_command(const Options& options);
void check_command(const Options& options);

}  // namespace linewise
