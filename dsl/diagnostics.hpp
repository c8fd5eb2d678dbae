#pragma once

#include <string>
#include <vector>

#include "engine/program/source.hpp"

namespace linewise {

/// Collects the errors and warnings of every pass, so that one run reports them all.
class Diagnostics {
 public:
  /// The same message at the same place is kept once.
  void error(Span span, std::string message);
  void warning(Span span, std::string message);
  /// Whether there is an error.
  bool any() const { return !errors_.empty(); }

  /// Moves what is said of generated text to what it was generated from.
  void relocate(const std::vector<SourceFile>& sources);

  const std::vector<Remark>& errors() const { return errors_; }
  const std::vector<Remark>& warnings() const { return warnings_; }

  /// Each error as `file:line:column: error: message`, over the line with a caret, in the order of the sources.
  std::string render(const std::vector<SourceFile>& sources) const;
  std::vector<std::string> render_warnings(const std::vector<SourceFile>& sources) const;

 private:
  using Entry = Remark;

  static void add(std::vector<Entry>& entries, Entry entry);
  static std::vector<std::string> rendered(std::vector<Entry> entries, const char* kind,
                                           const std::vector<SourceFile>& sources);

  std::vector<Entry> errors_;
  std::vector<Entry> warnings_;
};

/// "; did you mean 'x'?" for the known name that is closest to `name`, if one is close; else nothing.
std::string did_you_mean(const std::string& name, const std::vector<std::string>& known);

}  // namespace linewise
