// Takes the place of primitives/support/parallel.cpp under ThreadSanitizer, which cannot see how Debian's TBB orders
// its tasks. To suppress the reports that name TBB would hide every race within a parallel loop. With plain threads
// none need be suppressed, and blocks overlap however few cores there are.
#include <future>

#include "primitives/support/parallel.hpp"

namespace linewise {

void limit_threads(size_t) {}

size_t thread_count() { return 2; }

// Neighbouring blocks go to different threads, as they are the likeliest to share something.
void parallel_blocks(size_t count, size_t block, const std::function<void(size_t, size_t)>& work) {
  const auto every_other = [&](size_t first) {
    for (size_t begin = first; begin < count; begin += 2 * block) work(begin, std::min(count, begin + block));
  };
  if (count <= block) return every_other(0);
  std::future<void> other = std::async(std::launch::async, every_other, block);
  every_other(0);
  other.get();
}

}  // namespace linewise
