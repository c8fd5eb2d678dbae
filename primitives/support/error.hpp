#pragma once

#include <stdexcept>

namespace linewise {

/// Bad input. The message is complete as it stands: it names the file, the place and the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace linewise
