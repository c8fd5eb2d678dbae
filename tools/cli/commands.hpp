#pragma once

#include <string>
#include <vector>

namespace linewise {

/// What the command line said.
struct Options {
  std::string image;
  std::string pack;
  std::vector<std::string> outputs;  ///< None, or "-", means GeoJSON on standard output.
  std::vector<std::string> settings;
  std::vector<std::string> show;
  double dpi = 0;  ///< Zero to trust the file.
  bool contours = false;
  bool quiet = false;
};

// Each throws Error for bad input.
void run_command(const Options& options);
void vectorize_command(const Options& options);
void check_command(const Options& options);

}  // namespace linewise
