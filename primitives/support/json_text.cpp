#include "primitives/support/json_text.hpp"

#include <nlohmann/json.hpp>

namespace linewise {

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
  // XML has no way to write these two.
  for (const char* forbidden : {"\uFFFE", "\uFFFF"}) {
    for (size_t at = 0; (at = escaped.find(forbidden, at)) != std::string::npos;) escaped.replace(at, 3, "\uFFFD");
  }
  return escaped;
}

}  // namespace linewise
