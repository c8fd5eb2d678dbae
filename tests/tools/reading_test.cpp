#include <doctest/doctest.h>

#include <set>

#include "primitives/text/skeletons.hpp"
#include "tests/support/canvas.hpp"
#include "tests/support/result.hpp"

namespace linewise::test {
namespace {

Outcome run_on_scripts(const Scratch& scratch, const std::string& setting) {
  return scratch.linewise(
      {"run", source_path("tests/data/scripts.png"), "--rules", "common", "--show", "text_line", "--set", setting});
}

/// Without their spaces.
std::set<std::string> rows_read_with(const std::string& setting) {
  std::set<std::string> texts;
  for (const auto& feature : features(run_on_scripts(Scratch(), setting).out, "text_line")) {
    std::string text = feature["properties"]["text"];
    std::erase(text, ' ');
    texts.insert(text);
  }
  return texts;
}

}  // namespace

TEST_CASE("accents, Cyrillic, short codes, a small diameter sign, a stacked fraction and pale colours are read") {
  const std::set<std::string> texts = rows_read_with("lettering.read_by=linewise");
  for (const std::string wanted :
       {"Oberflächegeprüft", "Сталь45ГОСТ1050", "Длинаребра", "IC2", "L33", "D7", "⌀30", "275", "R42", "23/4", "⌀8↧12"})
    CHECK_MESSAGE(texts.contains(wanted), wanted);
}

TEST_CASE("a pack chooses its scripts, its characters, or Tesseract with a language") {
  const std::set<std::string> latin = rows_read_with(R"(lettering.scripts=["latin"])");
  CHECK(latin.contains("Oberflächegeprüft"));
  for (const std::string& text : latin) CHECK_FALSE(has(text, "л"));
  const std::set<std::string> digits = rows_read_with("lettering.only_characters=0123456789R");
  CHECK(digits.contains("R42"));
  for (const std::string& text : digits) CHECK(text.find_first_not_of("0123456789R") == std::string::npos);
  CHECK(rows_read_with("lettering.read_by=tesseract jpn").contains("水道管の材料"));
}

TEST_CASE("a setting for lettering that is amiss is named, with the cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"lettering.read_by=tesseract ../eng", "lettering.read_by: write \"linewise\", or"},
      {"lettering.read_by=tesseract eng+xyz", "cannot load Tesseract's language 'xyz'"},
      {R"(lettering.scripts=["greek"])", "lettering.scripts: the scripts are"},
      {"lettering.only_characters=01水", "does not know the character '水'"},
      {"lettering.heights_sought=0px..0px", "there is no height in this range"},
      {"lettering.lifted=3", "'lettering.lifted' must be"}};
  for (const auto& each : cases) {
    const Outcome run = run_on_scripts(Scratch(), each.first);
    CAPTURE(run.err);
    CHECK(run.status == 1);
    CHECK(has(run.err, each.second));
  }
}

TEST_CASE("the models are loaded only if a pack asks, and one that is damaged stops the run") {
  const Scratch scratch;
  scratch.write("broken/finder.safetensors", "nothing");
  scratch.write("lines/main.rules", "use common.lines");
  const std::string run =
      "LINEWISE_MODELS=broken linewise run '" + source_path("tests/data/scripts.png").string() + "'";
  CHECK(scratch.shell(run + " --rules lines").status == 0);
  const Outcome failed = scratch.shell(run + " --rules mechanical -o out.geojson");
  CHECK(failed.status == 1);
  CHECK(has(failed.err, "broken/finder.safetensors: error: cannot use this model"));
  CHECK_FALSE(std::filesystem::exists(scratch.path("out.geojson")));
}

TEST_CASE("why-not tells of lettering that nearly qualified") {
  const Scratch scratch;
  REQUIRE(scratch
              .linewise({"run", source_path("tests/data/scripts.png"), "--rules", "common", "--set",
                         "text.least_legibility=1.01", "--trace", "t", "-o", "out.geojson"})
              .status == 0);
  const Outcome asked = scratch.linewise({"why-not", "t", "text_line", "--at", "350,335"});
  CAPTURE(asked.out);
  CHECK(has(asked.out, "seen.legibility >= text.least_legibility"));
  CHECK(has(asked.out, "reads \"L33\""));
}

TEST_CASE("the rows set the unit letter only in a pack that asks for it") {
  const Scratch scratch;
  const auto letter_with = [&](const std::string& setting) {
    const std::string run = "linewise run ruled.pgm --rules common --set lettering.sets_scale=" + setting;
    return nlohmann::json::parse(scratch.shell(run).out)["linewise"]["letter"].get<double>();
  };
  // Characters that stand on a line give the ink's own measure nothing to go by.
  Canvas canvas(500, 400);
  for (int row = 0; row < 5; ++row) {
    const Point start{100, 70.0 * (row + 1)};
    for (const std::vector<Point>& stroke : lettering_strokes("BRACKET 47")) {
      for (size_t i = 1; i < stroke.size(); ++i) canvas.line(start + stroke[i - 1] * 20, start + stroke[i] * 20, 3);
    }
    canvas.line(start + Point{-80, 2}, start + Point{300, 2}, 3);
  }
  scratch.write("ruled.pgm", canvas.pgm());
  CHECK(letter_with("true") == doctest::Approx(23).epsilon(0.15));
  CHECK(letter_with("false") > 1.15 * 23);
}

TEST_CASE("a small picture is enlarged to be vectorised, and its result is in its own pixels") {
  const Scratch scratch;
  const Outcome run = scratch.shell("convert '" + source_path("examples/drawings/pillow-block.jpg").string() +
                                    "' -resize 25% small.png; linewise run small.png --rules mechanical");
  const auto sheet = nlohmann::json::parse(run.out)["linewise"];
  CHECK(sheet["width"] == 877);
  CHECK(sheet["letter"].get<double>() == doctest::Approx(10).epsilon(0.2));
  std::multiset<double> values;
  for (const auto& feature : features(run.out, "dimension")) {
    values.insert(feature["properties"]["value"].get<double>());
    if (feature["properties"]["value"] != 120) continue;
    const auto& ends = feature["geometry"]["coordinates"];
    CHECK(std::abs(distance(Point{ends[0][0], ends[0][1]}, Point{ends[1][0], ends[1][1]}) - 120 * 75 / 25.4) < 2);
  }
  CHECK(values == std::multiset<double>{6, 11, 14, 28, 28, 32, 36, 45, 45, 73, 94, 120});
}

}  // namespace linewise::test
