// What a person is told of a batch.
#pragma once

#include "tools/batch/job.hpp"

namespace linewise {

/// One line for a terminal.
std::string progress_bar(size_t done, size_t all, size_t failed, double seconds);

/// A row for each sheet, with a column for each class. There is a report for each job. `sort` is "doubts", "unread" or
/// "explained" to put the worst first, after those that failed; or empty to keep their order.
std::string summary_csv(const std::vector<Job>& jobs, const std::vector<SheetReport>& reports, const std::string& sort);
/// The sheets that failed, then the worst by `sort` or else those that need review most, and the totals.
std::string summary_table(const std::vector<Job>& jobs, const std::vector<SheetReport>& reports, size_t up_to_date,
                          const std::string& sort);

}  // namespace linewise
