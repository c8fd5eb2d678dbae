#pragma once

#include "tools/api/linewise.hpp"

namespace linewise {

/// Runs a pack's own tests, and keeps count of which rules they try.
class PackTester {
 public:
  /// The pack must have been loaded with its tests.
  PackTester(const Pack& pack, bool coloured);

  struct Outcome {
    bool passed = false;
    std::string report;      ///< One line; for a failure, also why.
    std::optional<Run> run;  ///< None if it could not be started.
  };
  Outcome run(const RuleTest& test);

  /// Of the pack's own rules: those that fired in no passing test, and those on which no expectation rested.
  std::string coverage() const;

 private:
  enum class Tried : uint8_t { Never, Fired, Relied };

  std::string check(const RuleTest& test, const Run& run);

  const Pack& pack_;
  bool coloured_;
  std::vector<Tried> rules_;
};

}  // namespace linewise
