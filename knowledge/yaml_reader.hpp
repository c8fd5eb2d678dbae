#pragma once

#include <yaml-cpp/yaml.h>

#include "dsl/compiler.hpp"

namespace linewise {

/// Walks the YAML of one of the compiler's sources, and places errors in it.
class YamlReader {
 public:
  using Entries = std::vector<std::pair<YAML::Node, YAML::Node>>;

  YamlReader(uint32_t file, Compiler& compiler)
      : text_(compiler.source(file).text), file_(file), diagnostics_(compiler.diagnostics()) {}

  /// The one document; null, after an error, if the text is not YAML.
  YAML::Node load();
  /// The entries of a map, less those whose key is repeated or, if `allowed` is given, not among them.
  Entries entries(const YAML::Node& map, const std::vector<std::string>& allowed = {});
  /// Adds a scalar, or a list of those, to a constant's values.
  void add_item(const YAML::Node& node, std::vector<ConstantSource::Item>& items);
  static std::optional<double> number(const YAML::Node& node);
  /// Zero unless it is a whole number from 1 on.
  static int counting_number(const YAML::Node& node);

  Span span_of(const YAML::Node& node) const {
    return span_at(node.Mark(), node.IsScalar() ? node.Scalar().size() : 1);
  }
  void error(const Span& place, std::string message);
  void error(const YAML::Node& node, std::string message) { error(span_of(node), std::move(message)); }
  /// Whether some of the file was not understood.
  bool faulty() const { return faulty_; }

 private:
  Span span_at(const YAML::Mark& mark, size_t length) const;
  void refuse_decimal_comma(const Span& item);

  std::string text_;
  uint32_t file_;
  Diagnostics& diagnostics_;
  bool faulty_ = false;
};

}  // namespace linewise
