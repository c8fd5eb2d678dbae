// What a person is told of a batch.
#pragma once

#include "tools/batch/job.hpp"

namespace linewise {

/// One line for a terminal.
std::string progress_bar(size_t done, size_t all, size_t failed, double seconds);

/// A row for each sheet, with a column for each class. There is a report for each job.
std::string summary_csv(const std::vector<Job>& jobs, const std::vector<SheetReport>& reports);
/// The sheets that failed, then those that need review most, and the totals.
std::string summary_table(const std::vector<Job>& jobs, const std::vector<SheetReport>& reports, size_t up_to_date);

}  // namespace linewise
