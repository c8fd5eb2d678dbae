// The steps are tried depth first, in the order of preference. No step is tried twice at one place with the same
// forcing left, as it would fail again. That keeps the time linear however ambiguous the notation is.
#include "primitives/notation/recogniser.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "primitives/notation/characters.hpp"
#include "primitives/notation/taking.hpp"

namespace linewise {
namespace {

class Recogniser {
  using Step = Notation::Step;
  using Kind = Step::Kind;
  static constexpr uint32_t kNone = UINT32_MAX;

  /// A step that took characters or bears on a field. Each has the one before it, so that ways share their start.
  struct Event {
    uint32_t earlier = kNone;
    uint32_t step = 0;
    size_t begin = 0;
    Taken taken;
  };

  struct Way {
    uint32_t step = 0;
    size_t at = 0;
    int forced = 0;
    uint32_t event = kNone;
    uint32_t part = kNone;  ///< The outermost that has started at this place.
  };

 public:
  Recogniser(const Notation& notation, const SpacedText& text, int most_forced)
      : notation_(notation),
        text_(text),
        most_forced_(most_forced),
        tried_(notation.steps.size() * (text.size() + 1) * (most_forced + 1)) {
    for (open_.emplace_back(); !open_.empty() && !whole();) {
      const Way way = open_.back();
      open_.pop_back();
      follow(way);
    }
  }

  bool whole() const { return longest_ && longest_->at == text_.size(); }

  std::optional<Parse> longest() const {
    if (!longest_) return std::nullopt;
    std::vector<const Event*> events;
    for (uint32_t i = longest_->event; i != kNone; i = events_[i].earlier) events.push_back(&events_[i]);
    std::reverse(events.begin(), events.end());
    Parse parse = filled_in(events);
    parse.rest = text_.written(longest_->at, text_.size());
    parse.forced = longest_->forced;
    return parse;
  }

  std::string complaint() const {
    std::vector<std::string> labels;
    for (const uint32_t step : expected_) {
      const std::string& label = notation_.steps[step].label;
      if (std::find(labels.begin(), labels.end(), label) == labels.end()) labels.push_back(label);
    }
    return fmt::format("read '{}'; {} expected {}{}", text_.written(0, text_.size()),
                       farthest_ == 0 ? "at its start" : fmt::format("after '{}'", text_.written(0, farthest_)),
                       labels.size() > 1 ? "one of " : "", fmt::join(labels, ", "));
  }

 private:
  void follow(Way way) {
    for (;; ++way.step) {
      auto tried = tried_[(way.forced * (text_.size() + 1) + way.at) * notation_.steps.size() + way.step];
      if (tried) return;
      tried = true;
      if (way.part != kNone && way.step >= notation_.steps[way.part].index) way.part = kNone;
      const Step& step = notation_.steps[way.step];
      if (step.takes_characters()) return take_characters(way);
      switch (step.kind) {
        case Kind::Space:
        case Kind::Joined:
          if (is_spaced(way.at) != (step.kind == Kind::Space)) return expect(way);
          break;
        case Kind::Fork: open_.push_back({step.index, way.at, way.forced, way.event, way.part}); break;
        case Kind::Jump: way.step = step.index - 1; break;
        case Kind::Part: way.part = way.part == kNone ? way.step : way.part; break;
        case Kind::Accept: return accept(way);
        default: way.event = record(way, {way.at});
      }
    }
  }

  bool is_spaced(size_t at) const { return at == 0 || at == text_.size() || text_.spaced[at]; }

  void take_characters(const Way& way) {
    expect(way);
    drop_stray_mark(way);
    take(notation_.steps[way.step], text_, way.at, most_forced_ - way.forced, ways_);
    for (; !ways_.empty(); ways_.pop_back()) {
      Taken& taken = ways_.back();
      Way next{way.step + 1, taken.end, way.forced + taken.forced};
      next.event = record(way, std::move(taken));
      open_.push_back(next);
    }
  }

  void drop_stray_mark(const Way& way) {
    if (way.forced < most_forced_ && is_stray_mark(text_[way.at]))
      open_.push_back({way.step, way.at + 1, way.forced + 1, way.event});
  }

  void accept(const Way& way) {
    if (way.at > (longest_ ? longest_->at : 0) || (text_.size() == 0 && !longest_)) longest_ = way;
    expect(way);
    drop_stray_mark(way);
  }

  uint32_t record(const Way& way, Taken taken) {
    events_.push_back({way.event, way.step, way.at, std::move(taken)});
    return static_cast<uint32_t>(events_.size() - 1);
  }

  void expect(const Way& way) {
    if (way.at < farthest_) return;
    if (way.at > farthest_) expected_.clear();
    farthest_ = way.at;
    expected_.push_back(way.part != kNone ? way.part : way.step);
  }

  Parse filled_in(const std::vector<const Event*>& events) const {
    struct Opened {
      uint32_t field;
      size_t start;  ///< In the text.
      std::optional<double> sum;
    };
    Parse parse;
    parse.fields.resize(notation_.fields.size());
    const auto give = [&](uint32_t field, FieldValue value) {
      if (parse.fields[field].index() == 0) parse.fields[field] = std::move(value);
    };
    std::vector<Opened> opened;
    int muted = 0;
    for (const Event* event : events) {
      const Step& step = notation_.steps[event->step];
      muted += int(step.kind == Kind::Mute) - int(step.kind == Kind::Unmute);
      if (step.kind == Kind::Set) give(step.index, step.value);
      if (step.kind == Kind::Open) opened.push_back({step.index, parse.text.size()});
      if (step.kind == Kind::Close) {
        const auto [field, start, sum] = opened.back();
        opened.pop_back();
        if (notation_.fields[field].kind == Notation::Field::Kind::Number) {
          if (sum) give(field, *sum);
        } else if (start < parse.text.size()) {
          give(field, parse.text.substr(parse.text.find_first_not_of(' ', start)));
        }
      }
      if (!step.takes_characters() || muted > 0) continue;
      // Two numbers that were cut apart get their space back.
      const bool cut =
          !parse.text.empty() && is_digit(parse.text.back()) && step.is_number() && is_digit(event->taken.text.front());
      if (!parse.text.empty() && (text_.spaced[event->begin] || cut)) parse.text += ' ';
      parse.text += as_utf8(event->taken.text);
      for (Opened& field : opened) {
        if (step.is_number()) field.sum = field.sum.value_or(0) + event->taken.number;
      }
    }
    for (uint32_t field = 0; field < parse.fields.size(); ++field) {
      if (notation_.fields[field].kind == Notation::Field::Kind::Truth) give(field, false);
    }
    return parse;
  }

  const Notation& notation_;
  const SpacedText& text_;
  int most_forced_;
  std::vector<bool> tried_;
  std::vector<Way> open_;
  std::vector<Event> events_;
  std::vector<Taken> ways_;
  std::optional<Way> longest_;
  size_t farthest_ = 0;
  std::vector<uint32_t> expected_;  ///< The steps that were tried there.
};

}  // namespace

std::optional<Parse> recognise(const Notation& notation, std::string_view text, int most_forced) {
  if (text.size() > kLongestParsed) return std::nullopt;
  const SpacedText spaced(text);
  const Recogniser as_it_stands(notation, spaced, 0);
  for (int forced = 1; forced <= most_forced && !as_it_stands.whole(); ++forced) {
    if (const Recogniser looser(notation, spaced, forced); looser.whole()) return looser.longest();
  }
  return as_it_stands.longest();
}

std::string complaint_about(const Notation& notation, std::string_view text) {
  if (text.size() > kLongestParsed) return fmt::format("the text is longer than {} bytes", kLongestParsed);
  const SpacedText spaced(text);
  const Recogniser recogniser(notation, spaced, 0);
  return recogniser.whole() ? "" : recogniser.complaint();
}

}  // namespace linewise
