#include "primitives/support/warnings.hpp"

#include <algorithm>
#include <cstdio>
#include <mutex>
#include <set>
#include <utility>

namespace linewise {
namespace {

thread_local WarningCatcher* newest_catcher = nullptr;

/// A side file is read again for each page, and a truth file for each round of learning.
void print_once(const std::string& message) {
  constexpr size_t kMostRemembered = 1000;
  static std::mutex mutex;
  static std::set<std::string> printed;
  const std::scoped_lock lock(mutex);
  if (printed.size() == kMostRemembered) printed.clear();
  if (printed.insert(message).second) std::fprintf(stderr, "%s\n", message.c_str());
}

}  // namespace

void warn_user(const std::string& message) {
  if (newest_catcher == nullptr) return print_once(message);
  std::vector<std::string>& caught = newest_catcher->caught_;
  if (std::find(caught.begin(), caught.end(), message) == caught.end()) caught.push_back(message);
}

WarningCatcher::WarningCatcher() : outer_(std::exchange(newest_catcher, this)) {}
WarningCatcher::~WarningCatcher() { newest_catcher = outer_; }

}  // namespace linewise
