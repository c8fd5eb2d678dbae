// Callouts are made by random walks through the shipped notation, drawn, read, and compared field by field.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <random>

#include "engine/builtins/notations.hpp"
#include "primitives/notation/characters.hpp"
#include "primitives/notation/recogniser.hpp"
#include "primitives/text/skeletons.hpp"
#include "tests/support/canvas.hpp"
#include "tools/api/linewise.hpp"

namespace linewise::test {
namespace {

struct MadeUp {
  std::string text;
  std::map<std::string, FieldValue> fields;
};

class Walk {
  using Does = Notation::Step::Kind;

 public:
  Walk(const Notation& notation, std::mt19937& random) : notation_(notation), random_(random) {}

  /// Nothing if the walk comes to free words, a further row, or what only a misreading has.
  std::optional<MadeUp> callout() && {
    for (size_t at = 0; made_.text.size() < 26; ++at) {
      const Notation::Step& step = notation_.steps[at];
      if (step.kind == Does::Accept) return std::move(made_);
      if (step.kind == Does::Jump || (step.kind == Does::Fork && pick(5) >= 2)) {
        at = step.index - 1;
      } else if (!follow(step)) {
        break;
      }
    }
    return std::nullopt;
  }

 private:
  size_t pick(size_t count) { return random_() % count; }

  bool follow(const Notation::Step& step) {
    if (step.takes_characters() && muted_) return false;
    switch (step.kind) {
      case Does::Words: return write(as_utf8(step.words[pick(step.words.size())]));
      case Does::Between: return write({char(step.least + double(pick(size_t(step.most - step.least) + 1)))});
      case Does::Digit: return write(std::to_string(pick(10)));
      case Does::Space: made_.text += ' '; return true;
      case Does::Joined: joined_ = true; return true;
      case Does::Open: open_.push_back({notation_.fields[step.index], made_.text.size()}); return true;
      case Does::Close: return close();
      case Does::Set: made_.fields.emplace(notation_.fields[step.index].name, step.value); return true;
      case Does::Mute:
      case Does::Unmute: muted_ = step.kind == Does::Mute; return true;
      default: return step.is_number() ? number(step) : !step.takes_characters();
    }
  }

  /// Words and numbers stand apart, and signs close up.
  bool write(const std::string& piece) {
    const auto plain = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; };
    const bool apart = !made_.text.empty() && plain(made_.text.back()) && plain(piece.front());
    const bool lone_letter = made_.text.size() == 1 && !is_digit(made_.text[0]);
    made_.text += (apart && !lone_letter && !std::exchange(joined_, false) ? " " : "") + piece;
    return true;
  }

  bool number(const Notation::Step& step) {
    const std::string field = open_.empty() ? "" : open_.back().field.name;
    const bool fine = step.kind == Does::Signed || field == "both";
    const double least = std::max(step.least, 1.0);
    double value = least + double(pick(size_t(std::max(1.0, std::min(step.most, 60.0) - least))));
    if (step.kind == Does::Pointed) value += 0.5;
    if (step.kind == Does::Decimal && value < step.most) value += 0.25 * double(pick(3));
    if (fine) value = 0.05 * double(1 + pick(5)) * (step.kind == Does::Signed && pick(2) == 0 ? -1 : 1);
    if (step.most == 0) value = 0;
    std::string text = fmt::format("{}{:.4g}", step.kind == Does::Signed && value > 0 ? "+" : "", value);
    value = std::stod(text);
    if (step.kind == Does::Fraction) {
      const size_t eighths = 1 + 2 * pick(4);
      text = fmt::format("{}/8", eighths);
      value = double(eighths) / 8;
    }
    for (Opened& own : open_) own.sum += value;
    return !(fine && step.kind == Does::Integer) && field != "limit" && write(text);
  }

  bool close() {
    const Opened own = open_.back();
    open_.pop_back();
    const size_t start = made_.text.find_first_not_of(' ', own.start);
    if (start == std::string::npos) return true;
    const bool numeric = own.field.kind == Notation::Field::Kind::Number;
    made_.fields.emplace(own.field.name, numeric ? FieldValue(own.sum) : FieldValue(made_.text.substr(start)));
    return true;
  }

  struct Opened {
    Notation::Field field;
    size_t start = 0;
    double sum = 0;
  };
  const Notation& notation_;
  std::mt19937& random_;
  MadeUp made_;
  std::vector<Opened> open_;
  bool muted_ = false;
  bool joined_ = false;
};

/// The names of the fields in which a parse differs, each followed by a space.
std::string differences(const MadeUp& made, const Notation& notation, const std::vector<FieldValue>& read) {
  const auto plain = [](FieldValue value) {
    if (auto* const text = std::get_if<std::string>(&value)) std::erase(*text, ' ');
    return value == FieldValue(false) ? FieldValue() : value;
  };
  std::string names;
  for (size_t i = 0; i < read.size(); ++i) {
    const std::string& name = notation.fields[i].name;
    if (plain(made.fields.contains(name) ? made.fields.at(name) : FieldValue()) != plain(read[i])) names += name + " ";
  }
  return names;
}

std::vector<FieldValue> own_fields(const Value& record) {
  std::vector<FieldValue> fields;
  for (const Value& field : std::span(record.list()).subspan(standard_fields().size())) {
    FieldValue& own = fields.emplace_back();
    if (field.is<double>()) own = field.number();
    if (field.is<bool>()) own = field.truth();
    if (field.is<std::string>()) own = std::string(field.text());
  }
  return fields;
}

/// As many of each kind. Those are left out that cannot be drawn, are nonsense, or could be meant in two ways.
std::vector<MadeUp> made_up_callouts(const Notation& notation, size_t of_each) {
  std::mt19937 random(7);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the test is to be the same each time.
  std::map<FieldValue, size_t> counts;
  std::vector<MadeUp> all;
  for (int tries = 0; tries < 400'000 && all.size() < 6 * of_each; ++tries) {
    std::optional<MadeUp> made = Walk(notation, random).callout();
    if (!made || counts[made->fields["kind"]] == of_each || lettering_strokes(made->text).empty()) continue;
    const auto number = [&](const char* name) {
      const FieldValue& value = made->fields[name];
      return std::holds_alternative<double>(value) ? std::abs(std::get<double>(value)) : 0;
    };
    if (std::max({number("both"), number("first"), number("second")}) >= number("value")) continue;
    const std::optional<Parse> parse = recognise(notation, made->text);
    REQUIRE_MESSAGE((parse && parse->clean()), made->text);
    if (!differences(*made, notation, parse->fields).empty()) continue;
    ++counts[made->fields["kind"]];
    all.push_back(std::move(*made));
  }
  return all;
}

constexpr Point kPitch{900, 130};
constexpr size_t kColumns = 3;

Point place_of_callout(size_t i) {
  const size_t row = i / kColumns;
  return {kPitch.x * (double(i % kColumns) + 0.5), kPitch.y * (double(row) + 0.7)};
}

void draw_dimension(Canvas& canvas, const std::string& text, Point middle) {
  constexpr double kHeight = 30;
  const std::vector<std::vector<Point>> strokes = lettering_strokes(text);
  Box box;
  for (const std::vector<Point>& stroke : strokes) box.add(Shape::path(stroke).box);
  const Point origin = middle - Point{kHeight * box.centre().x, 16};
  for (const std::vector<Point>& stroke : strokes) {
    for (size_t i = 1; i < stroke.size(); ++i)
      canvas.line(origin + stroke[i - 1] * kHeight, origin + stroke[i] * kHeight, 3);
  }
  for (const double side : {-1.0, 1.0}) {
    const Point tip = middle + Point{390 * side, 0};
    canvas.line(middle, tip, 2).line(tip - Point{0, 20}, tip + Point{0, 50}, 2);
    canvas.polygon({tip, tip + Point{-36 * side, 7}, tip + Point{-36 * side, -7}});
  }
}

}  // namespace

TEST_CASE("callouts made from the notation come back field by field, or are doubted") {
  const Pack pack("mechanical");
  const Notation& notation = *pack.program().notations.at("callout").notation;
  const std::vector<MadeUp> all = made_up_callouts(notation, 10);
  REQUIRE(all.size() == 60);
  Canvas canvas(int(kPitch.x * kColumns), int(place_of_callout(all.size()).y));
  for (size_t i = 0; i < all.size(); ++i) draw_dimension(canvas, all[i].text, place_of_callout(i));
  Input input;
  input.scan = Scan{{}, canvas.grey, 300};
  const Run run = pack.run(std::move(input));

  size_t whole = 0;
  for (size_t i = 0; i < all.size(); ++i) {
    const auto is_here = [&](const Object& object) {
      const Point off = object.shape->box.centre() - place_of_callout(i);
      return std::abs(off.x) < kPitch.x / 2 && std::abs(off.y) < kPitch.y / 2;
    };
    std::string read = "nothing";
    bool right = false;
    for (const Object& place : run.objects("verdict")) {
      if (!is_here(place)) continue;
      const Value& outcome = place.attributes.at("outcome");
      const std::string wrong = differences(all[i], notation, own_fields(outcome));
      read = fmt::format("'{}', which differs in {}", outcome.list().front().text(), wrong);
      right = right || wrong.empty();
    }
    const std::vector<Object> objects = run.objects();
    const bool told = std::any_of(objects.begin(), objects.end(), [&](const Object& object) {
      return (!object.doubt.empty() || object.class_name == "unread") && is_here(object);
    });
    CHECK_MESSAGE((right || told), "'", all[i].text, "' was read as ", read);
    whole += right ? 1 : 0;
  }
  CHECK(whole >= 50);
}

}  // namespace linewise::test
