#include "primitives/notation/taking.hpp"

#include <algorithm>
#include <charconv>

#include "primitives/notation/characters.hpp"

namespace linewise {
namespace {

using StepKind = Notation::Step::Kind;

constexpr size_t kMostDigits = 15;  // Any more would not be held exactly.

double value_of(std::u32string_view digits) {
  std::string plain = as_utf8(digits);
  std::replace(plain.begin(), plain.end(), ',', '.');
  double value = 0;
  std::from_chars(plain.data(), plain.data() + plain.size(), value);
  return value;
}

class NumberTaker {
 public:
  NumberTaker(const SpacedText& text, int most_forced) : text_(text), most_forced_(most_forced) {}

  /// Each run of digits that can follow `so_far`, the longest first.
  std::vector<Taken> digits(Taken so_far) const {
    std::vector<Taken> runs;
    for (size_t count = 0; count < kMostDigits; ++count) {
      const char32_t seen = text_[so_far.end];
      char32_t digit = is_digit(seen) ? seen : '0';
      while (digit <= '9' && digit != seen && (most_forced_ == 0 || !look_alike(seen, digit))) ++digit;
      if (digit > '9') break;
      so_far.forced += int(digit != seen) + int(count > 0 && text_.spaced[so_far.end]);
      if (so_far.forced > most_forced_) break;
      so_far.text += digit;
      ++so_far.end;
      // To stop in the middle of the digits is to take it that a space was lost.
      const int cut = int(is_digit(text_[so_far.end]) && !text_.spaced[so_far.end]);
      if (so_far.forced + cut <= most_forced_) runs.push_back({so_far.end, so_far.forced + cut, so_far.text});
    }
    std::reverse(runs.begin(), runs.end());
    return runs;
  }

  std::vector<Taken> integers(size_t begin) const {
    std::vector<Taken> all = digits({begin});
    for (Taken& way : all) way.number = value_of(way.text);
    return all;
  }

  std::vector<Taken> decimals(size_t begin) const {
    std::vector<Taken> all;
    const auto add_decimals = [&](const Taken& whole) {
      for (Taken& way : digits({whole.end + 1, whole.forced, whole.text + text_[whole.end]}))
        all.push_back(std::move(way));
    };
    if (text_[begin] == '.' && (begin == 0 || text_.spaced[begin] || !is_digit(text_[begin - 1])))
      add_decimals({begin});
    for (Taken& whole : digits({begin})) {
      const bool marked = text_[whole.end] == '.' || text_[whole.end] == ',';
      if (whole.text.size() > 1 && whole.text.front() == '0') {
        // Nobody writes 05: it is 0.5 that has lost its point.
        if (!marked) all.push_back({whole.end, whole.forced + 1, whole.text.insert(1, U".")});
        continue;
      }
      if (marked) add_decimals(whole);
      const bool goes_on = marked && is_digit(text_[whole.end + 1]) && !text_.spaced[whole.end];
      if (!goes_on || text_.spaced[whole.end + 1]) all.push_back(std::move(whole));
    }
    for (Taken& way : all) way.number = value_of(way.text);
    return all;
  }

  std::vector<Taken> pointed_decimals(size_t begin) const {
    std::vector<Taken> all = decimals(begin);
    std::erase_if(all, [](const Taken& way) { return std::all_of(way.text.begin(), way.text.end(), is_digit); });
    return all;
  }

  std::vector<Taken> signed_decimals(size_t begin) const {
    const char32_t sign = text_[begin];
    std::vector<Taken> all = sign == '+' || sign == '-' ? decimals(begin + 1) : std::vector<Taken>();
    for (Taken& way : all) {
      way.text.insert(0, 1, sign);
      way.number *= sign == '-' ? -1 : 1;
    }
    return all;
  }

  std::vector<Taken> fractions(size_t begin, uint32_t over) const {
    std::vector<Taken> all;
    for (const Taken& above : integers(begin)) {
      if (text_[above.end] != '/') continue;
      for (const Taken& below : integers(above.end + 1)) {
        if (above.number == 0 || above.number >= below.number || over % uint64_t(below.number) != 0) continue;
        all.push_back(
            {below.end, above.forced + below.forced, above.text + U'/' + below.text, above.number / below.number});
      }
    }
    return all;
  }

 private:
  const SpacedText& text_;
  int most_forced_;
};

std::vector<Taken> numbers_at(const Notation::Step& step, const SpacedText& text, size_t begin, int most_forced) {
  const NumberTaker taker(text, most_forced);
  switch (step.kind) {
    case StepKind::Integer: return taker.integers(begin);
    case StepKind::Decimal: return taker.decimals(begin);
    case StepKind::Pointed: return taker.pointed_decimals(begin);
    case StepKind::Signed: return taker.signed_decimals(begin);
    default: return taker.fractions(begin, step.index);
  }
}

void take_words(const Notation::Step& step, const SpacedText& text, size_t begin, int most_forced,
                std::vector<Taken>& ways) {
  const auto same = [&](char32_t a, char32_t b) { return a == b || (step.any_case && as_small(a) == as_small(b)); };
  for (const std::u32string& word : step.words) {
    Taken way{begin};
    for (const char32_t wanted : word) {
      const char32_t seen = text[way.end];
      if (!same(seen, wanted) && (++way.forced > most_forced || !look_alike(seen, wanted))) break;
      if (way.end > begin && text.spaced[way.end]) way.text += ' ';
      way.text += same(seen, wanted) ? seen : wanted;
      ++way.end;
    }
    if (way.end == begin + word.size()) ways.push_back(std::move(way));
  }
}

bool is_of_class(const Notation::Step& step, char32_t c) {
  switch (step.kind) {
    case StepKind::Between: return c >= step.least && c <= step.most;
    case StepKind::Digit: return is_digit(c);
    case StepKind::Letter: return is_letter(c);
    case StepKind::Capital: return is_capital(c);
    case StepKind::Small: return is_small(c);
    default: return c != '\n';
  }
}

}  // namespace

SpacedText::SpacedText(std::string_view text) : spaced{false} {
  for (const char32_t c : plain_characters(text)) {
    spaced.back() = spaced.back() || c == ' ' || c == '\n';
    if (c == ' ') continue;
    characters += c;
    spaced.push_back(c == '\n');
  }
}

std::string SpacedText::written(size_t begin, size_t end) const {
  std::u32string text;
  for (size_t i = begin; i < end; ++i) {
    if (i > begin && spaced[i]) text += ' ';
    text += characters[i] == '\n' ? U'/' : characters[i];
  }
  return as_utf8(text);
}

void take(const Notation::Step& step, const SpacedText& text, size_t begin, int most_forced, std::vector<Taken>& ways) {
  if (begin == text.size()) return;
  if (step.kind == StepKind::Words) {
    take_words(step, text, begin, most_forced, ways);
  } else if (step.is_number()) {
    for (Taken& way : numbers_at(step, text, begin, most_forced)) {
      if (way.forced <= most_forced && way.number >= step.least && way.number <= step.most)
        ways.push_back(std::move(way));
    }
  } else if (step.kind == StepKind::NewRow) {
    if (text[begin] == '\n' || (text[begin] == '/' && text.spaced[begin] && text.spaced[begin + 1]))
      ways.push_back({begin + 1, 0, U"/"});
  } else if (step.kind == StepKind::Word) {
    size_t end = begin;
    while (is_letter(text[end]) && (end == begin || !text.spaced[end])) ++end;
    if (end > begin) ways.push_back({end, 0, text.characters.substr(begin, end - begin)});
  } else if (is_of_class(step, text[begin])) {
    ways.push_back({begin + 1, 0, {text[begin]}});
  }
}

}  // namespace linewise
