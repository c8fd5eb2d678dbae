#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <vector>

namespace linewise {

/// From now on uses at most this many threads, in the whole process; zero means one for each core.
void limit_threads(size_t count);
/// How many may be used now.
size_t thread_count();

/// Calls `work(begin, end)` on every core for consecutive blocks of `block` indices that cover [0, count).
void parallel_blocks(size_t count, size_t block, const std::function<void(size_t, size_t)>& work);

/// Calls `work(index, out)` for each index and joins what it appends in index order, whatever the thread count.
template <class T, class Work>
std::vector<T> parallel_collect(size_t count, size_t block, const Work& work) {
  std::vector<std::vector<T>> parts((count + block - 1) / block);
  parallel_blocks(count, block, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) work(i, parts[begin / block]);
  });
  size_t total = 0;
  for (const auto& part : parts) total += part.size();
  std::vector<T> all;
  all.reserve(total);
  for (auto& part : parts) {
    std::move(part.begin(), part.end(), std::back_inserter(all));
    part = std::vector<T>();
  }
  return all;
}

}  // namespace linewise
