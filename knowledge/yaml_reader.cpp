#include "knowledge/yaml_reader.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>

#include <algorithm>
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

}  // namespace

YAML::Node YamlReader::load() {
  try {
    refuse_more_documents();
    return YAML::Load(text_);
  } catch (const YAML::Exception& exception) {
    const Span place = span_at(exception.mark, 1);
    // With that after its colon a key is a plain text, which the parser objects to only on the next line.
    if (const size_t colon = text_.rfind(":\u00A0", place.begin);
        colon != std::string::npos && std::count(text_.begin() + colon, text_.begin() + place.begin, '\n') <= 1) {
      error(Span{file_, uint32_t(colon), uint32_t(colon + 1)}, "not valid YAML: put a plain space after the colon");
      return {};
    }
    const bool tabbed = SourceFile{"", text_}.place(place.begin).line_text.starts_with('\t');
    error(place,
          fmt::format("not valid YAML: {}", tabbed ? "indent with spaces or with tabs, not both" : exception.msg));
    return {};
  }
}

// yaml-cpp's LoadAll never returns from a stray comma, which it takes for empty documents without end.
void YamlReader::refuse_more_documents() const {
  std::istringstream stream(text_);
  YAML::Parser parser(stream);
  DocumentWatcher watcher;
  for (int count = 1; parser.HandleNextDocument(watcher); ++count) {
    if (count > 1 && watcher.has_content) throw YAML::ParserException(watcher.start, "expected only one document");
    if (count > 2) throw YAML::ParserException(watcher.start, "unexpected text");
  }
}

Span YamlReader::span_at(const YAML::Mark& mark, size_t length) const {
  const size_t begin = std::min<size_t>(std::max(mark.pos, 0), text_.size());
  return {file_, static_cast<uint32_t>(begin), static_cast<uint32_t>(std::min(begin + length, text_.size()))};
}

void YamlReader::error(const Span& place, std::string message) {
  diagnostics_.error(place, std::move(message));
  faulty_ = true;
}

YamlReader::Entries YamlReader::entries(const YAML::Node& map, const std::vector<std::string>& allowed) {
  Entries found;
  if (!map.IsMap()) {
    if (!map.IsNull()) error(map, "expected lines of the form 'name: value' here");
    return found;
  }
  std::set<std::string> seen;
  for (const auto& entry : map) {
    const std::string& key = entry.first.Scalar();
    refuse_decimal_comma(span_of(entry.first));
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

void YamlReader::add_item(const YAML::Node& node, std::vector<ConstantSource::Item>& items) {
  // yaml-cpp tags a quoted scalar "!" and a plain one "?".
  const bool quoted = node.Tag() == "!";
  const std::string& text = node.Scalar();
  ConstantSource::Item item{text, quoted, span_of(node)};
  if (!quoted && (text == "True" || text == "TRUE")) item.text = "true";
  if (!quoted && (text == "False" || text == "FALSE")) item.text = "false";
  for (size_t i = 0; node.IsSequence() && i < node.size(); ++i) add_item(node[i], item.items);
  if (!items.empty()) refuse_decimal_comma(item.span);
  items.push_back(std::move(item));
}

// Between brackets or braces, 0,5mm is two items.
void YamlReader::refuse_decimal_comma(const Span& item) {
  const auto digit = [&](size_t i) { return i < text_.size() && text_[i] >= '0' && text_[i] <= '9'; };
  if (item.begin >= 2 && text_[item.begin - 1] == ',' && digit(item.begin - 2) && digit(item.begin)) {
    diagnostics_.error({file_, item.begin - 1, item.begin},
                       "write decimals with a point, and put a space after a comma that separates");
  }
}

}  // namespace linewise
