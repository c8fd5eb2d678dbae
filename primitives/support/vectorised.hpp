#pragma once

/// Has a function compiled a second time for AVX2. Which one runs is chosen when the program starts.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define LINEWISE_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define LINEWISE_VECTORISED
#endif
