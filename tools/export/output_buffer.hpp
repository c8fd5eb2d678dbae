#pragma once

#include <string>

#include "primitives/support/json_text.hpp"
#include "tools/export/feature.hpp"

namespace linewise {

/// Gathers small pieces of output into large writes.
class OutputBuffer {
 public:
  explicit OutputBuffer(const Sink& sink) : sink_(sink) {}

  OutputBuffer& operator<<(std::string_view text) {
    bytes_.append(text);
    if (bytes_.size() > kFull) flush();
    return *this;
  }
  OutputBuffer& operator<<(char c) {
    bytes_ += c;
    return *this;
  }
  /// A size on the sheet, to a hundredth of a pixel.
  OutputBuffer& operator<<(double pixels);
  /// "x,y".
  OutputBuffer& operator<<(Point p) { return *this << p.x << ',' << p.y; }

  void flush() {
    sink_(bytes_);
    bytes_.clear();
  }

 private:
  static constexpr size_t kFull = 1 << 18;

  const Sink& sink_;
  std::string bytes_;
};

}  // namespace linewise
