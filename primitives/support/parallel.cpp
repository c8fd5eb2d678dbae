#include "primitives/support/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>

#include <optional>

namespace linewise {

void limit_threads(size_t count) {
  static std::optional<oneapi::tbb::global_control> limit;
  limit.reset();
  if (count > 0) limit.emplace(oneapi::tbb::global_control::max_allowed_parallelism, count);
}

size_t thread_count() { return tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism); }

void parallel_blocks(size_t count, size_t block, const std::function<void(size_t, size_t)>& work) {
  oneapi::tbb::parallel_for(size_t{0}, (count + block - 1) / block,
                            [&](size_t i) { work(i * block, std::min(count, (i + 1) * block)); });
}

}  // namespace linewise
