// Numbers are doubles, which hold every whole number up to 2^53 and only some beyond.
#pragma once

#include <string>
#include <string_view>

namespace linewise {

inline constexpr double kLargestSureWhole = 9007199254740992.0;

/// Whether a double would change the digits before the point of a number that is written so. One with an exponent
/// makes no claim to its last digits, and so loses none.
bool loses_digits(std::string_view written);

/// What to say of such a number.
std::string too_many_digits(std::string_view written);

}  // namespace linewise
