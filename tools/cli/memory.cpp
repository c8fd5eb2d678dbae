#include "tools/cli/memory.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

namespace linewise {

void prefer_huge_pages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr size_t kHugePage = 2 << 20;
  constexpr int kStep = 256 << 20;
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TOP_PAD, kStep);
  mallopt(M_TRIM_THRESHOLD, 2 * kStep);
  auto* const before = static_cast<char*>(sbrk(0));
  void* volatile block = std::malloc(kHugePage);
  std::free(block);
  char* const first = before + (kHugePage - reinterpret_cast<uintptr_t>(before) % kHugePage);
  auto* const end = static_cast<char*>(sbrk(0));
  if (end > first) madvise(first, static_cast<size_t>(end - first), MADV_HUGEPAGE);
#endif
}

}  // namespace linewise
