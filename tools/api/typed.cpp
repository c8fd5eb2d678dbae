#include "tools/api/typed.hpp"

#include <fmt/core.h>

#include <charconv>

#include "primitives/support/error.hpp"

namespace linewise {
namespace {

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(" \t\r")));
  return text.substr(0, text.find_last_not_of(" \t\r") + 1);
}

template <class Number>
bool parse_whole(std::string_view text, Number& number) {
  const auto [rest, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && rest == text.data() + text.size();
}

std::vector<double> coordinates(const std::string& text, size_t count, const char* form) {
  std::vector<double> numbers;
  bool sound = true;
  for (size_t at = 0; at <= text.size();) {
    const size_t end = std::min(text.find(',', at), text.size());
    double& number = numbers.emplace_back();
    sound =
        sound && parse_whole(trimmed(std::string_view(text).substr(at, end - at)), number) && std::abs(number) < 1e9;
    at = end + 1;
  }
  if (!sound || numbers.size() != count) throw Error(fmt::format("error: expected {} in pixels, not '{}'", form, text));
  return numbers;
}

}  // namespace

uint32_t typed_number(const std::string& text) {
  uint32_t number = 0;
  if (!parse_whole(std::string_view(text).substr(text.starts_with('#') ? 1 : 0), number))
    throw Error(fmt::format("error: expected a whole number, not '{}'", text));
  return number;
}

Point typed_point(const std::string& text) {
  const std::vector<double> numbers = coordinates(text, 2, "X,Y");
  return {numbers[0], numbers[1]};
}

Box typed_box(const std::string& text) {
  const std::vector<double> numbers = coordinates(text, 4, "X1,Y1,X2,Y2");
  Box box;
  box.add(Point{numbers[0], numbers[1]});
  box.add(Point{numbers[2], numbers[3]});
  return box;
}

std::pair<std::string, std::string> first_word(const std::string& line) {
  const std::string_view text = trimmed(line);
  const size_t end = std::min(text.find_first_of(" \t"), text.size());
  return {std::string(text.substr(0, end)), std::string(trimmed(text.substr(end)))};
}

}  // namespace linewise
