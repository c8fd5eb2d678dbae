#pragma once

#include <string>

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

/// Any bytes as a JSON string, with its quotes. What is not UTF-8, as in some file names, is replaced.
std::string json_string(std::string_view text);

/// The same for the text of an XML element or attribute.
std::string xml_text(std::string_view text);

}  // namespace linewise
