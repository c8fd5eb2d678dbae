#include "knowledge/json_parser.hpp"

#include "primitives/support/whole_numbers.hpp"

namespace linewise {
namespace {

using nlohmann::json;

/// Counts the characters that the parser has taken, which is the only way to learn where it is.
struct CountingIterator {
  // NOLINTBEGIN(readability-identifier-naming)
  using iterator_category = std::forward_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;
  // NOLINTEND(readability-identifier-naming)

  const char* at;
  size_t* taken;

  reference operator*() const { return *at; }
  CountingIterator& operator++() {
    ++at;
    ++*taken;
    return *this;
  }
  bool operator==(const CountingIterator& other) const { return at == other.at; }
};

}  // namespace

json JsonParser::parse(const json::parser_callback_t& watch) {
  const auto on_event = [&](int depth, json::parse_event_t event, json& value) {
    if (value.is_number() && std::abs(value.get<double>()) >= kLargestSureWhole) {
      if (const std::string_view digits = last_number(); loses_digits(digits))
        value = json::binary({digits.begin(), digits.end()});
    }
    return watch(depth, event, value);
  };
  return json::parse(CountingIterator{text_.data(), &taken_}, CountingIterator{text_.data() + text_.size(), &taken_},
                     on_event);
}

// To see that a number has ended, the parser takes the character after it.
std::string_view JsonParser::last_number() const {
  const std::string_view upto = text_.substr(0, text_.find_last_of("0123456789", offset()) + 1);
  return upto.substr(upto.find_last_not_of("0123456789+-.eE") + 1);
}

std::string overlong_digits(const json& value) {
  return value.is_binary() ? std::string(value.get_binary().begin(), value.get_binary().end()) : "";
}

}  // namespace linewise
