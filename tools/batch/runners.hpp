#pragma once

#include <functional>

#include "tools/batch/job.hpp"

namespace linewise {

/// Is told of each job as it ends, by its position, and on one thread at a time.
using JobDone = std::function<void(size_t, SheetReport)>;

/// Runs `program batch-sheet` for each job, so many at once.
void run_here(const std::string& program, const std::string& orders, const std::vector<Job>& jobs, size_t processes,
              const JobDone& done);

/// The same on the workers of a Dask scheduler. Throws Error if that cannot be reached, or is lost.
void run_on_cluster(const std::string& scheduler, const std::string& program, const std::string& orders,
                    const std::vector<Job>& jobs, const JobDone& done);

}  // namespace linewise
