#pragma once

#include "knowledge/learning/examples.hpp"

namespace linewise {

/// The examples that a review adds to. What another process writes to their file meanwhile is kept.
class ExampleStore {
 public:
  /// With no `file` they are not saved.
  ExampleStore(Examples examples, std::filesystem::path file);

  const Examples& examples() const { return examples_; }
  const std::filesystem::path& file() const { return file_; }

  /// Returns false if it was known.
  bool put(const Example& example);
  void forget(const Example& example);
  /// If anything has changed. Throws Error.
  void save();

 private:
  using Stamp = std::pair<std::filesystem::file_time_type, uintmax_t>;
  Stamp stamp() const;

  Examples examples_;
  std::filesystem::path file_;
  Stamp seen_;
  std::vector<std::pair<Example, bool>> unsaved_;  ///< Each, and whether it was put or forgotten.
};

}  // namespace linewise
