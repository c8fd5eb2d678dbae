// Built-ins that draw specimens, and compare ink with them.
#include <sstream>

#include "engine/builtins/families.hpp"
#include "primitives/text/likeness.hpp"
#include "primitives/text/skeletons.hpp"

namespace linewise {
namespace {

Value lettering(const Call& c) {
  std::vector<Shape> strokes;
  for (std::vector<Point>& path : lettering_strokes(c[0].text())) strokes.push_back(Shape::path(std::move(path)));
  return strokes.empty() ? Value() : Value(Shape::collection(std::move(strokes)));
}

std::optional<Shape> sketched_stroke(std::string text) {
  constexpr double kLargest = 1e4;
  std::replace(text.begin(), text.end(), ',', ' ');
  const size_t word = text.find("circle");
  std::istringstream words(word == std::string::npos ? text : text.erase(word, 6));
  words.imbue(std::locale::classic());
  std::vector<double> numbers;
  for (double number = 0; words >> number && std::abs(number) <= kLargest;) numbers.push_back(number);
  if (!words.eof() || !words.fail()) return std::nullopt;
  if (word != std::string::npos) {
    if (numbers.size() != 3 || numbers[2] <= 0) return std::nullopt;
    // Many sides, however small its numbers are.
    constexpr int kSides = 32;
    const std::vector<double> given = std::exchange(numbers, {});
    for (int i = 0; i <= kSides; ++i)
      numbers.insert(numbers.end(), {given[0] + given[2] * std::cos(2 * kPi * i / kSides),
                                     given[1] + given[2] * std::sin(2 * kPi * i / kSides)});
  }
  if (numbers.size() < 4 || numbers.size() % 2 == 1) return std::nullopt;
  std::vector<Point> points;
  for (size_t i = 0; i < numbers.size(); i += 2) points.push_back({numbers[i], numbers[i + 1]});
  return Shape::path(std::move(points));
}

Value sketch_of(std::string_view text) {
  std::vector<Shape> strokes;
  std::istringstream parts{std::string(text)};
  for (std::string part; std::getline(parts, part, ';');) {
    std::optional<Shape> stroke = sketched_stroke(part);
    if (!stroke) return {};
    strokes.push_back(std::move(*stroke));
  }
  return strokes.empty() ? Value() : Value(Shape::collection(std::move(strokes)));
}

std::string check_sketch(const Value& text) {
  return sketch_of(text.text()).none() ? "a sketch is strokes between semicolons, as in \"0,0 10,0 10,5; circle 5,5 3\""
                                       : "";
}

Value resemblance_any_way(const Call& c) {
  const std::vector<Shape> pieces = pieces_of(c.shape(0));
  std::pair<double, int> best(0, 0);
  const auto attempt = [&](int degrees) {
    best = std::max(best, {resemblance(pieces, degrees * kDegree, c.shape(1)), degrees});
  };
  for (int degrees = 0; degrees < 360; degrees += 15) attempt(degrees);
  for (const int by : {8, 4, 2}) {
    const int middle = best.second;
    attempt(middle - by);
    attempt(middle + by);
  }
  return best.first;
}

}  // namespace

void add_specimens(BuiltinTable& table) {
  const Parameter ink{"ink", types::shape()};
  const Parameter specimen{"specimen", types::shape()};
  table.add({"lettering",
             {{"text", types::text()}},
             types::shape(),
             "The strokes of digits and capitals, as a specimen; none for other characters.",
             lettering});
  table.add({"sketch",
             {{"strokes", types::text(), "", check_sketch}},
             types::shape(),
             "A specimen of any size, with y downwards: strokes between semicolons, each points such as `0,0 10,5` or "
             "`circle 5,5 3`.",
             [](const Call& c) { return sketch_of(c[0].text()); }});
  table
      .add({"resemblance",
            {ink, {"direction", types::angle()}, specimen},
            types::number(),
            "How much pieces of ink, read in this direction, look like the specimen's edges drawn at their size: 0 to "
            "1, "
            "and above 0.85 if alike.",
            [](const Call& c) { return resemblance(pieces_of(c.shape(0)), c.number(1), c.shape(2)); }})
      .costly = true;
  table
      .add({"resemblance",
            {ink, specimen},
            types::number(),
            "The same, in the direction that suits best.",
            resemblance_any_way})
      .costly = true;
}

}  // namespace linewise
