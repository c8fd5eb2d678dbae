#pragma once

#include <mutex>

#include "tools/api/trace.hpp"
#include "tools/export/picture.hpp"

namespace linewise {

/// A run that is made again whenever a file of its pack changes. One thread calls `refresh`; any may ask.
class LiveRun {
 public:
  /// Throws Error if the first run cannot be started.
  LiveRun(std::string pack, PackOptions options, Input input);

  /// Runs again if a file has changed, and returns what came of it; else nothing.
  std::string refresh();

  struct Status {
    size_t generation = 0;  ///< Counts the runs.
    bool busy = false;
    std::string error;  ///< Of the files as they are now, if they do not compile.
  };
  Status status() const;
  /// Of the latest run, deflated.
  std::string data() const;
  const Picture& picture() const { return picture_; }
  /// As JSON. Throws Error if the question makes no sense.
  std::string why_not(const std::string& target, const Question& question);

 private:
  using Stamps = std::map<std::filesystem::path, std::pair<std::filesystem::file_time_type, uintmax_t>>;

  void run();
  void watch(const Program& program);
  Stamps stamps() const;

  std::string pack_;
  PackOptions options_;
  Input input_;
  std::optional<Run> run_;
  Picture picture_;
  std::vector<std::filesystem::path> folders_;
  Stamps seen_;

  mutable std::mutex mutex_;  ///< Guards what follows.
  Status status_;
  std::string data_;
  std::optional<Trace> trace_;
};

}  // namespace linewise
