// The scans in a folder, and the record of which are done.
#pragma once

#include "tools/batch/job.hpp"

namespace linewise {

inline constexpr const char* kSummaryFile = "summary.csv";

/// A job for each scan in a folder and those below it, by name. Its outputs mirror its place, with these endings.
std::vector<Job> jobs_in(const std::filesystem::path& folder, const std::filesystem::path& results,
                         const std::vector<std::string>& formats);

/// One small file for each sheet that is done, in a hidden folder among the results. Only one batch can have it open.
class Ledger {
 public:
  /// `settings` is all but the scan that a result depends on. Throws Error.
  Ledger(const std::filesystem::path& results, const std::string& settings);
  ~Ledger();
  Ledger(const Ledger&) = delete;
  Ledger& operator=(const Ledger&) = delete;

  struct Key {
    std::string digest;    ///< Changes whenever the job would give something else.
    std::string contents;  ///< A digest of the bytes of the scan and the files beside it.
    std::string inodes;    ///< As long as these stay the same, so do the bytes, which need not be read again.
  };

  Key key_of(const Job& job) const;
  /// If it was done with this key, and its outputs are as they were left.
  std::optional<SheetReport> find(const Job& job, const Key& key) const;
  void note(const Job& job, const Key& key, const SheetReport& report) const;

 private:
  std::filesystem::path file_for(const Job& job) const;

  std::filesystem::path folder_;
  std::string settings_;
  int lock_ = -1;
};

}  // namespace linewise
