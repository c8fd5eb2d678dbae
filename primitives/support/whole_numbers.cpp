#include "primitives/support/whole_numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace linewise {

bool loses_digits(std::string_view written) {
  constexpr size_t kSureDigits = 15;
  if (written.find_first_of("eE") != std::string_view::npos) return false;
  std::string_view whole = written.substr(0, written.find('.'));
  whole.remove_prefix(std::min(whole.size(), whole.find_first_not_of("+-0")));
  if (whole.size() <= kSureDigits) return false;
  double held = 0;
  std::from_chars(whole.data(), whole.data() + whole.size(), held);
  return fmt::format("{:.0f}", held) != whole;
}

std::string too_many_digits(std::string_view written) {
  constexpr size_t kMostShown = 40;
  return fmt::format("{}{} has too many digits to be held exactly as a number; put it in quotes, as a string",
                     written.substr(0, kMostShown), written.size() > kMostShown ? "..." : "");
}

}  // namespace linewise
