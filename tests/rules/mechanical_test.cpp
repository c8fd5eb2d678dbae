#include <doctest/doctest.h>

#include <set>
#include <tuple>

#include "primitives/geometry/point.hpp"
#include "tests/support/result.hpp"

namespace linewise::test {
namespace {

using Dimensions = std::multiset<std::tuple<std::string, double, std::string>>;

/// Also checks that every linear dimension is as long on the sheet as its value says.
Dimensions dimensions_in(const std::string& example, double pixels_per_unit) {
  const Outcome run = Scratch().linewise({"run", source_path("examples/drawings/" + example), "--rules", "mechanical"});
  Dimensions found;
  for (const auto& feature : features(run.out, "dimension")) {
    const auto& own = feature["properties"];
    found.emplace(own["kind"], own["value"], own["text"]);
    CHECK(own["text_box"].size() == 4);
    if (own["kind"] != "linear") continue;
    const auto& ends = feature["geometry"]["coordinates"];
    const double drawn = distance(Point{ends[0][0], ends[0][1]}, Point{ends[1][0], ends[1][1]});
    CHECK(std::abs(drawn - own["value"].get<double>() * pixels_per_unit) < 2);
  }
  return found;
}

}  // namespace

TEST_CASE("the ISO example gives all its dimensions and nothing else") {
  CHECK(dimensions_in("pillow-block.jpg", 300 / 25.4) == Dimensions{{"linear", 120, "120"},
                                                                    {"linear", 94, "94±0,1"},
                                                                    {"linear", 73, "(73)"},
                                                                    {"linear", 45, "45±0,05"},
                                                                    {"linear", 36, "36"},
                                                                    {"linear", 28, "28"},
                                                                    {"linear", 14, "14"},
                                                                    {"diameter", 11, "⌀11"},
                                                                    {"diameter", 32, "⌀32 H7"},
                                                                    {"radius", 6, "R6"},
                                                                    {"radius", 28, "R28"},
                                                                    {"angle", 45, "45°"}});
}

TEST_CASE("no text of the ISO example is misread, and nothing on it is doubted") {
  const Outcome run =
      Scratch().linewise({"run", source_path("examples/drawings/pillow-block.jpg"), "--rules", "mechanical"});
  std::set<std::string> texts;
  for (const char* kind : {"note", "title_field", "table_text", "unread"}) {
    for (const auto& feature : features(run.out, kind)) texts.insert(feature["properties"].value("text", "?"));
  }
  CHECK(texts == std::set<std::string>{"GENERAL TOLERANCES ISO 2768-m", "REMOVE BURRS AND SHARP EDGES", "TITLE",
                                       "PILLOW BLOCK", "DRAWING NO.", "LW-0142", "MATERIAL", "EN-GJL-250", "SCALE",
                                       "1:1", "SHEET", "1/1"});
  CHECK(has(run.err, "no object wants checking"));
}

TEST_CASE("the worn ASME example gives all its dimensions and nothing else") {
  CHECK(dimensions_in("drive-shaft.tif", 300) == Dimensions{{"linear", 6, "6.00"},
                                                            {"linear", 2.75, "2.750±.005"},
                                                            {"linear", 1.75, "1.750"},
                                                            {"diameter", 1, "⌀1.000"},
                                                            {"diameter", 0.75, "⌀.750"},
                                                            {"diameter", 0.25, "⌀.250"},
                                                            {"radius", 0.188, "R.188"}});
}

TEST_CASE("editing a rule file changes the result with no rebuild") {
  const Scratch scratch;
  std::filesystem::copy(source_path("rules/mechanical"), scratch.path("mine"));
  const auto count = [&] {
    const Outcome run = scratch.linewise({"run", source_path("examples/drawings/drive-shaft.tif"), "--rules", "mine"});
    return features(run.out, "dimension").size();
  };
  CHECK(count() == 7);
  std::string rules = scratch.read("mine/sizes.rules");
  rules.replace(rules.find("suits(reading, place)"), 21, "reading.value > 2");
  scratch.write("mine/sizes.rules", rules);
  CHECK(count() == 2);
}

}  // namespace linewise::test
