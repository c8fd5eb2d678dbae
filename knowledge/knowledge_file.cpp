#include "knowledge/knowledge_file.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <set>
#include <sstream>

namespace linewise {
namespace {

struct DocumentWatcher : YAML::EventHandler {
  using Mark = const YAML::Mark&;
  using Text = const std::string&;

  void OnDocumentStart(Mark mark) override {
    start = mark;
    has_content = false;
  }
  void OnScalar(Mark, Text, YAML::anchor_t, Text) override { has_content = true; }
  void OnDocumentEnd() override {}
  void OnNull(Mark, YAML::anchor_t) override {}
  void OnAlias(Mark, YAML::anchor_t) override {}
  void OnSequenceStart(Mark, Text, YAML::anchor_t, YAML::EmitterStyle::value) override {}
  void OnSequenceEnd() override {}
  void OnMapStart(Mark, Text, YAML::anchor_t, YAML::EmitterStyle::value) override {}
  void OnMapEnd() override {}

  YAML::Mark start;
  bool has_content = false;
};

class KnowledgeReader {
 public:
  KnowledgeReader(uint32_t file, Compiler& compiler)
      : text_(compiler.source(file).text), file_(file), diagnostics_(compiler.diagnostics()) {}

  Knowledge read() {
    try {
      refuse_more_documents();
      read_top(YAML::Load(text_));
    } catch (const YAML::Exception& exception) {
      const Span place = span_at(exception.mark, 1);
      const bool tabbed = SourceFile{"", text_}.place(place.begin).line_text.starts_with('\t');
      diagnostics_.error(place, "not valid YAML: " + (tabbed ? "indent with spaces, not tabs" : exception.msg));
      knowledge_.faulty = true;
    }
    return knowledge_;
  }

 private:
  using Entries = std::vector<std::pair<YAML::Node, YAML::Node>>;

  /// yaml-cpp's LoadAll never returns from a stray comma, which it takes for empty documents without end.
  void refuse_more_documents() const {
    std::istringstream stream(text_);
    YAML::Parser parser(stream);
    DocumentWatcher watcher;
    for (int count = 1; parser.HandleNextDocument(watcher); ++count) {
      if (count > 1 && watcher.has_content) throw YAML::ParserException(watcher.start, "expected only one document");
      if (count > 2) throw YAML::ParserException(watcher.start, "unexpected text");
    }
  }

  Span span_at(const YAML::Mark& mark, size_t length) const {
    const size_t begin = std::min<size_t>(std::max(mark.pos, 0), text_.size());
    return {file_, static_cast<uint32_t>(begin), static_cast<uint32_t>(std::min(begin + length, text_.size()))};
  }
  Span span_of(const YAML::Node& node) const {
    return span_at(node.Mark(), node.IsScalar() ? node.Scalar().size() : 1);
  }
  void error(const YAML::Node& node, std::string message) {
    diagnostics_.error(span_of(node), std::move(message));
    knowledge_.faulty = true;
  }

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
        refuse_decimal_comma(span_of(entry.first));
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
    for (const auto& [key, value] : entries(root, {"version", "about", "extends", "library", "constants"})) {
      if (key.Scalar() == "extends") {
        if (!value.IsScalar()) error(key, "'extends' takes the name of one pack");
        knowledge_.extends = value.Scalar();
        knowledge_.extends_span = span_of(value);
      }
      if (key.Scalar() == "library" && !YAML::convert<bool>::decode(value, knowledge_.library))
        error(key, "'library' is true or false");
      if (key.Scalar() != "constants") continue;
      for (const auto& [name, definition] : entries(value)) read_constant(name, definition);
    }
  }

  void read_constant(const YAML::Node& name, const YAML::Node& definition) {
    ConstantSource constant{name.Scalar(), span_of(name)};
    std::vector<YAML::Node> given;
    if (!definition.IsMap()) given.push_back(definition);
    for (const auto& [key, field] : definition.IsMap() ? entries(definition, {"value", "try", "about"}) : Entries()) {
      if (key.Scalar() == "try") constant.form = ConstantSource::Form::Choice;
      if (key.Scalar() == "about") constant.about = field.Scalar();
      if (key.Scalar() != "about") given.push_back(field);
    }
    std::vector<YAML::Node> items = given;
    if (given.size() == 1 && given.front().IsSequence()) {
      if (constant.form == ConstantSource::Form::Single) constant.form = ConstantSource::Form::List;
      items.clear();
      for (const YAML::Node& item : given.front()) items.push_back(item);
    }
    if (given.size() != 1 || items.empty() || !std::all_of(items.begin(), items.end(), is_value)) {
      error(name, fmt::format("constant '{}' needs a value, such as 2mm, 0.5..1.5 or \"text\", or a list to 'try'",
                              constant.name));
      return;
    }
    for (const YAML::Node& item : items) add_item(item, constant.values);
    knowledge_.constants.push_back(std::move(constant));
  }

  /// A scalar, or a list of those.
  static bool is_value(const YAML::Node& item) {
    return item.IsScalar() ||
           (item.IsSequence() && item.size() > 0 &&
            std::all_of(item.begin(), item.end(), [](const auto& inner) { return inner.IsScalar(); }));
  }

  void add_item(const YAML::Node& node, std::vector<ConstantSource::Item>& items) {
    // yaml-cpp tags a quoted scalar "!" and a plain one "?".
    ConstantSource::Item item{node.Scalar(), node.Tag() == "!", span_of(node)};
    for (size_t i = 0; node.IsSequence() && i < node.size(); ++i) add_item(node[i], item.items);
    if (!items.empty()) refuse_decimal_comma(item.span);
    items.push_back(std::move(item));
  }

  /// Between brackets or braces, 0,5mm is two items.
  void refuse_decimal_comma(const Span& item) {
    const auto digit = [&](size_t i) { return i < text_.size() && text_[i] >= '0' && text_[i] <= '9'; };
    if (item.begin >= 2 && text_[item.begin - 1] == ',' && digit(item.begin - 2) && digit(item.begin)) {
      diagnostics_.error({file_, item.begin - 1, item.begin},
                         "write decimals with a point, and put a space after a comma that separates");
    }
  }

  std::string text_;
  uint32_t file_;
  Diagnostics& diagnostics_;
  Knowledge knowledge_;
};

}  // namespace

Knowledge read_knowledge(uint32_t file, Compiler& compiler) { return KnowledgeReader(file, compiler).read(); }

}  // namespace linewise
