#pragma once

#include <nlohmann/json.hpp>

namespace linewise {

/// Parses JSON, and knows where it is. A number whose digits a double would change is kept as those digits, in a value
/// that is neither a number nor a string. So it is refused only if it is used.
class JsonParser {
 public:
  explicit JsonParser(std::string_view text) : text_(text) {}

  /// Throws what nlohmann's `parse` does.
  nlohmann::json parse(const nlohmann::json::parser_callback_t& watch);
  /// Of the last character that was taken.
  size_t offset() const { return taken_ - std::min<size_t>(taken_, 1); }

 private:
  std::string_view last_number() const;

  std::string_view text_;
  size_t taken_ = 0;
};

/// The digits of such a number; empty for any other value.
std::string overlong_digits(const nlohmann::json& value);

}  // namespace linewise
