#pragma once

#include "tools/export/feature.hpp"

namespace linewise {

/// A few lines for a person: the sheet's measures, how many features of each class, the texts that were read, and what
/// wants checking.
class Summary {
 public:
  /// The same result, which counts its features here the first time that they are visited.
  Result watching(const Result& result);

  std::string text(const Result& result) const;

 private:
  struct Class {
    size_t count = 0;
    std::vector<std::string> texts;
  };

  static void add(const Feature& feature, Class& own);

  std::vector<Class> classes_;
  bool counted_ = false;
};

}  // namespace linewise
