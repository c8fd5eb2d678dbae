#pragma once

#include <string>
#include <vector>

#include "engine/program/source.hpp"

namespace linewise {

/// Collects the errors of every pass, so that one run reports them all.
class Diagnostics {
 public:
  /// The same message at the same place is kept once.
  void error(Span span, std::string message);
  bool any() const { return !errors_.empty(); }

  /// Each error as `file:line:column: error: message`, over the line with a caret, in the order of the sources.
  std::string render(const std::vector<SourceFile>& sources) const;

 private:
  struct Entry {
    Span span;
    std::string message;
  };
  std::vector<Entry> errors_;
};

/// "; did you mean 'x'?" for the known name that is closest to `name`, if one is close; else nothing.
std::string did_you_mean(const std::string& name, const std::vector<std::string>& known);

}  // namespace linewise
