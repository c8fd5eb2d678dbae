#include "knowledge/yaml_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "knowledge/yaml_text.hpp"

namespace linewise {

YAML::Node YamlReader::load() {
  try {
    return YAML::Load(checked_yaml(text_));
  } catch (const YAML::Exception& exception) {
    const Span place = span_at(exception.mark, 1);
    const bool tabbed = SourceFile{"", text_}.place(place.begin).line_text.starts_with('\t');
    error(place,
          fmt::format("not valid YAML: {}", tabbed ? "indent with spaces or with tabs, not both" : exception.msg));
    return {};
  }
}

// yaml-cpp's own conversion goes by the host program's locale.
std::optional<double> YamlReader::number(const YAML::Node& node) {
  const std::string& text = node.Scalar();
  const char* const end = text.data() + text.size();
  double value = 0;
  const auto [stop, failure] = std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), end, value);
  return failure == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

int YamlReader::counting_number(const YAML::Node& node) {
  const double value = number(node).value_or(0);
  return value >= 1 && value <= std::numeric_limits<int>::max() && value == std::floor(value) ? int(value) : 0;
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
