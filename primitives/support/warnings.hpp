#pragma once

#include <string>
#include <vector>

namespace linewise {

/// Tells the user of input that was read but may have been misread. The message is complete as it stands. It goes to
/// this thread's newest WarningCatcher, or else to standard error, once.
void warn_user(const std::string& message);

/// While it lives, it keeps the warnings of the thread that made it.
class WarningCatcher {
 public:
  WarningCatcher();
  ~WarningCatcher();
  WarningCatcher(const WarningCatcher&) = delete;
  WarningCatcher& operator=(const WarningCatcher&) = delete;

  /// In order, and none twice.
  const std::vector<std::string>& caught() const { return caught_; }

 private:
  friend void warn_user(const std::string& message);

  WarningCatcher* outer_;
  std::vector<std::string> caught_;
};

}  // namespace linewise
