#include "tools/export/output_buffer.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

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

std::string json_string(std::string_view text) {
  const bool plain =
      std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; });
  if (plain) return std::string(1, '"').append(text) + '"';
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string xml_text(std::string_view text) {
  std::string escaped;
  for (const char c : nlohmann::json::parse(json_string(text)).get<std::string>()) {
    switch (c) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      default: escaped += c >= 0 && c < ' ' && c != '\n' ? ' ' : c;
    }
  }
  return escaped;
}

}  // namespace linewise
