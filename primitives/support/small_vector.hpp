#pragma once

// GCC 12 warns, wrongly, about the move of a vector that is using its inner room.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wstringop-overread"
#include <boost/container/small_vector.hpp>
#pragma GCC diagnostic pop
#else
#include <boost/container/small_vector.hpp>
#endif

#include <span>

namespace linewise {

/// A vector that keeps its first few items inside itself, and that can be seen as a span.
template <class T, size_t N>
struct SmallVector : boost::container::small_vector<T, N> {
  using boost::container::small_vector<T, N>::small_vector;

  operator std::span<const T>() const { return {this->data(), this->size()}; }
};

}  // namespace linewise
