#pragma once

#include <string>
#include <string_view>

namespace linewise {

/// Sixteen hexadecimal digits that tell whether bytes have changed. They are no defence against forgery.
std::string digest_of(std::string_view bytes);

}  // namespace linewise
