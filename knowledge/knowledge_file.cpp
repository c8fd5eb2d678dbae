#include "knowledge/knowledge_file.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <set>

namespace linewise {
namespace {

class KnowledgeReader {
 public:
  KnowledgeReader(const SourceFile& source, Compiler& compiler)
      : text_(source.text), file_(compiler.add_source(source)), diagnostics_(compiler.diagnostics()) {}

  Knowledge read() {
    try {
      const std::vector<YAML::Node> documents = YAML::LoadAll(text_);
      for (size_t i = 1; i < documents.size(); ++i) {
        if (!documents[i].IsNull()) error(documents[i], "a knowledge file holds one YAML document");
      }
      if (!documents.empty()) read_top(documents.front());
    } catch (const YAML::Exception& exception) {
      const Span place = span_at(exception.mark, 1);
      const bool tabbed = SourceFile{"", text_}.place(place.begin).line_text.starts_with('\t');
      diagnostics_.error(place, "not valid YAML: " + (tabbed ? "indent with spaces, not tabs" : exception.msg));
    }
    return knowledge_;
  }

 private:
  using Entries = std::vector<std::pair<YAML::Node, YAML::Node>>;

  Span span_at(const YAML::Mark& mark, size_t length) const {
    const size_t begin = std::min<size_t>(std::max(mark.pos, 0), text_.size());
    return {file_, static_cast<uint32_t>(begin), static_cast<uint32_t>(std::min(begin + length, text_.size()))};
  }
  Span span_of(const YAML::Node& node) const {
    return span_at(node.Mark(), node.IsScalar() ? node.Scalar().size() : 1);
  }
  void error(const YAML::Node& node, std::string message) { diagnostics_.error(span_of(node), std::move(message)); }

  /// The entries of a map, less those whose key is repeated or, if `allowed` is given, not among them.
  Entries entries(const YAML::Node& map, const std::vector<std::string>& allowed = {}) {
    Entries found;
    if (!map.IsMap()) {
      if (!map.IsNull()) error(map, "expected lines of the form 'name: value' here");
      return found;
    }
    std::set<std::string> seen;
    for (const auto& entry : map) {
      const std::string& key = entry.first.Scalar();
      if (!seen.insert(key).second) {
        error(entry.first, fmt::format("'{}' is given twice", key));
      } else if (!allowed.empty() && std::find(allowed.begin(), allowed.end(), key) == allowed.end()) {
        const std::string advice = did_you_mean(key, allowed);
        error(entry.first,
              fmt::format("unknown key '{}'{}", key,
                          advice.empty() ? fmt::format("; the keys here are {}", fmt::join(allowed, ", ")) : advice));
      } else {
        found.emplace_back(entry.first, entry.second);
      }
    }
    return found;
  }

  void read_top(const YAML::Node& root) {
    if (root.IsMap() && root["version"]) {
      const YAML::Node version = root["version"];
      if (const int number = version.as<int>(0); number < 1 || number > kPackVersion) {
        error(version,
              fmt::format("this Linewise reads packs of version {}, not '{}'", kPackVersion, version.Scalar()));
        return;
      }
    }
    for (const auto& [key, value] : entries(root, {"version", "about", "extends", "constants"})) {
      if (key.Scalar() == "extends") {
        if (!value.IsScalar()) error(key, "'extends' takes the name of one pack");
        knowledge_.extends = value.Scalar();
        knowledge_.extends_span = span_of(value);
      }
      if (key.Scalar() != "constants") continue;
      for (const auto& [name, definition] : entries(value)) read_constant(name, definition);
    }
  }

  void read_constant(const YAML::Node& name, const YAML::Node& definition) {
    ConstantSource constant{name.Scalar()};
    std::optional<YAML::Node> value;
    if (definition.IsMap()) {
      for (const auto& [key, field] : entries(definition, {"value", "about"})) {
        if (key.Scalar() == "value") value.emplace(field);
        if (key.Scalar() == "about") constant.about = field.Scalar();
      }
    } else {
      value.emplace(definition);
    }
    if (!value || !value->IsScalar()) {
      error(name, fmt::format("constant '{}' needs one value, such as 2mm, 0.5..1.5 or \"text\"", constant.name));
      return;
    }
    constant.value = value->Scalar();
    // yaml-cpp tags a quoted scalar "!" and a plain one "?".
    constant.is_text = value->Tag() == "!";
    constant.span = span_of(*value);
    knowledge_.constants.push_back(std::move(constant));
  }

  std::string text_;
  uint32_t file_;
  Diagnostics& diagnostics_;
  Knowledge knowledge_;
};

}  // namespace

Knowledge read_knowledge(const SourceFile& source, Compiler& compiler) {
  return KnowledgeReader(source, compiler).read();
}

}  // namespace linewise
