#include "tools/export/output_buffer.hpp"

#include <fmt/format.h>

namespace linewise {

OutputBuffer& OutputBuffer::operator<<(double pixels) {
  if (std::abs(pixels) > 1e13) return *this << fmt::format("{}", pixels);
  const auto hundredths = static_cast<int64_t>(std::abs(pixels) * 100 + 0.5);  // NOLINT(bugprone-incorrect-roundings)
  if (pixels < 0 && hundredths > 0) bytes_ += '-';
  const fmt::format_int whole(hundredths / 100);
  bytes_.append(whole.data(), whole.size());
  if (hundredths % 100 != 0) *this << '.' << static_cast<char>('0' + hundredths / 10 % 10);
  if (hundredths % 10 != 0) *this << static_cast<char>('0' + hundredths % 10);
  return *this;
}

}  // namespace linewise
