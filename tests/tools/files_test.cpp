// One drawing, in the forms in which people have their files.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <random>

#include "primitives/vectors/second_look.hpp"
#include "tests/support/canvas.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

/// It is in the folder as a.png, at one bit a pixel, and no turn or mirror leaves it the same.
struct Drawn : Scratch {
  Drawn() {
    Canvas canvas(640, 480);
    canvas.line({40, 50}, {600, 50}, 4)
        .line({40, 50}, {40, 400}, 4)
        .line({90, 420}, {400, 140}, 4)
        .circle({480, 330}, 70, 4);
    write("a.pgm", canvas.pgm());
    REQUIRE(shell("convert a.pgm -threshold 50% -type Bilevel -units PixelsPerInch -density 300 a.png").status == 0);
  }
  nlohmann::json result(const std::string& commands) const {
    const Outcome outcome = shell(commands);
    REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    return nlohmann::json::parse(outcome.out);
  }
};

/// The circle's place and radius, and the number of lines.
std::vector<double> gist(const nlohmann::json& result) {
  std::vector<double> found{0};
  for (const auto& feature : result["features"]) {
    if (feature["properties"]["class"] == "line") ++found[0];
    if (feature["properties"]["class"] != "circle") continue;
    for (const double number :
         {feature["geometry"]["coordinates"][0].get<double>(), feature["geometry"]["coordinates"][1].get<double>(),
          feature["properties"]["radius"].get<double>()})
      found.push_back(std::round(number / 2) * 2);
  }
  return found;
}

}  // namespace

TEST_CASE("every lossless form of a drawing gives the very same vectors") {
  const Drawn drawn;
  const nlohmann::json expected = drawn.result("linewise vectorize a.png")["features"];
  REQUIRE(expected.size() > 5);
  for (const char* making : {
           "convert a.png -depth 16 pgm:- | convert - -define png:color-type=0 -define png:bit-depth=16 png:b",
           "convert a.png -interlace PNG png:b",
           "convert a.png png8:b",
           "convert a.png -transparent white -background black -alpha background png32:b",
           "convert a.png -negate -transparent black +level-colors black,black -define png:color-type=4 png:b",
           "convert a.png -negate png:b",
           "convert a.png -type Grayscale -depth 16 tif:b",
           "convert a.png -type Palette -depth 8 tif:b",
           "convert a.png -colorspace CMYK -type ColorSeparation -depth 8 tif:b",
           "convert a.png -type TrueColor -depth 8 -interlace Plane -define tiff:tile-geometry=48x48 tif:b",
           "convert a.png -transparent white -background black -alpha background -type GrayscaleAlpha -depth 8 tif:b",
           "convert a.png -compress Fax tif:b",
           "convert a.png -define quantum:polarity=min-is-black -compress Group4 tif:b",
           "convert a.png -compress Group4 t.tif; tiffcp -8 -B -f lsb2msb -t -w 48 -l 112 t.tif b",
           "convert a.png -compress none pbm:b",
           "convert a.png pam:b",
           "convert a.png bmp3:b",
           "convert a.png -density 72 png:b",
           "convert a.png -density 300x150 tif:b",
           "convert a.png -draw 'polygon 0,0 640,0 640,12 0,30 rectangle 620,0 640,480' -threshold 50% png:b",
           "convert a.png -compress Group4 t.tif; tiff2pdf -o b t.tif",
           "convert a.png -flop -orient TopRight tif:b",
           "convert a.png -rotate 180 -orient BottomRight tif:b",
           "convert a.png -flip -orient BottomLeft -type Grayscale -depth 8 tif:b",
           "convert a.png -transpose -orient LeftTop tif:b",
           "convert a.png -rotate -90 -orient RightTop -type Grayscale -depth 8 tif:b",
           "convert a.png -transverse +repage -orient RightBottom tif:b",
           "convert a.png -rotate 90 -orient LeftBottom tif:b",
       }) {
    INFO(std::string(making));
    const bool same = drawn.result(fmt::format("{}\nlinewise vectorize b", making))["features"] == expected;
    CHECK(same);
  }
  CHECK(drawn.result("cat a.png | linewise vectorize -")["features"] == expected);
  CHECK(drawn.result("mkdir 'vue éclatée'; cp a.png 'vue éclatée/Plan 1.JPG'; linewise vectorize vue*/*")["features"] ==
        expected);
}

TEST_CASE("a blueprint, CMYK, a grey border and oblong pixels give the same objects, in the file's own pixels") {
  const Drawn drawn;
  for (const char* making :
       {"convert a.pgm -colorspace sRGB +level-colors 'white,#1a3c8c' jpg:b", "convert a.pgm -colorspace CMYK jpg:b",
        "convert a.pgm +level 0,85% -fill '#181818' -draw 'polygon 0,0 25,0 8,480 0,480' -blur 0x0.8 jpg:b"}) {
    INFO(std::string(making));
    CHECK(gist(drawn.result(fmt::format("{}\nlinewise vectorize b", making))) == std::vector<double>{3, 480, 330, 70});
  }
  const nlohmann::json fax = drawn.result(
      "convert a.pgm -resize 100%x50% -units PixelsPerInch -density 200x100 b.tif; linewise vectorize b.tif");
  CHECK(fax["linewise"]["height"] == 240);
  CHECK(gist(fax).at(0) == 3);
  CHECK(gist(fax).at(2) == doctest::Approx(165).epsilon(0.01));
  CHECK(gist(fax).at(3) == 70);
}

TEST_CASE("every page of a TIFF or PDF is read, or the one that is asked for") {
  const Drawn drawn;
  REQUIRE(drawn.shell("convert a.png -flip a.png -compress Group4 two.tif; tiff2pdf -o two.pdf two.tif").status == 0);
  for (const char* file : {"two.tif", "two.pdf"}) {
    const nlohmann::json both = drawn.result(fmt::format("linewise vectorize {} -o - -o out.svg", file));
    CHECK(both["linewise"]["pages"].size() == 2);
    CHECK(both["features"].front()["properties"]["page"] == 1);
    CHECK(both["features"].back()["properties"]["page"] == 2);
    CHECK(both["features"].back()["id"] > 100'000'000);
    CHECK(has(drawn.read("out-2.svg"), "circle"));
    CHECK(gist(drawn.result(fmt::format("linewise vectorize {} --page 1", file))).at(2) == 150);
    CHECK(
        gist(drawn.result(fmt::format("linewise run - --page 2 --rules common --show line,circle < {}", file))).at(2) ==
        330);
    CHECK(has(drawn.linewise({"vectorize", file, "--page", "3"}).err, "there is no page 3; it has 2"));
    CHECK(has(drawn.linewise({"debug", file, "--rules", "common"}).err, "it has 2 pages; choose one with --page"));
  }
  const Outcome cut = drawn.shell("head -c -60 two.tif > cut.tif; linewise vectorize cut.tif -o cut.json");
  CHECK(has(cut.err, "cut.tif: error: page 2: cannot decode"));
  CHECK_FALSE(std::filesystem::exists(drawn.path("cut.json")));
  CHECK(has(drawn.shell("head -c 300 two.pdf | linewise vectorize -").err,
            "standard input: error: cannot decode this PDF"));
}

TEST_CASE("noise and a photograph give a warning and an empty result") {
  const Scratch scratch;
  for (const auto& [making, name] :
       {std::pair("xc: +noise Random -colorspace Gray", "noise"),
        std::pair("xc: +noise Random -colorspace Gray -blur 0x2 -normalize -threshold 50%", "noise"),
        std::pair("rose: -resize 1000x", "a photograph")}) {
    const Outcome outcome = scratch.shell(
        fmt::format("convert -seed 1 -size 1000x1000 {} a.png; linewise run a.png --rules mechanical -q", making));
    CHECK(outcome.err ==
          fmt::format(
              "a.png: warning: this looks like {}, not a drawing, so the result is empty; give --anyway to read it\n",
              name));
    CHECK(nlohmann::json::parse(outcome.out)["features"].empty());
  }
  CHECK(has(scratch.shell("linewise run a.png --rules common --show blob --anyway").out, "\"blob\""));
}

TEST_CASE("lines that are as crowded as noise are a drawing") {
  const Scratch scratch;
  const Outcome outcome = scratch.shell(
      "convert -size 520x520 radial-gradient: -function Sinusoid 35 -threshold 35% a.png; "
      "linewise run a.png --rules common --show circle -q");
  CHECK(outcome.err.empty());
  CHECK(has(outcome.out, "\"circle\""));
}

TEST_CASE("when space runs out, no output is left or replaced") {
  const Drawn drawn;
  drawn.write("old.csv", "old");
  const Outcome outcome = drawn.shell("ulimit -f 8; linewise vectorize a.pgm -q -o old.csv -o new.svg");
  CHECK(has(outcome.err, "new.svg: error: cannot write the file"));
  CHECK(drawn.read("old.csv") == "old");
  CHECK(drawn.names() == std::vector<std::string>{"a.pgm", "a.png", "old.csv"});
}

TEST_CASE("YAML may be indented with tabs, and its truth values may have capitals") {
  const Scratch scratch;
  scratch.write(
      "pack/knowledge.yaml",
      "network:\n\tstart: [brücke]\n\tobjects:\n\t\tbrücke:\n\t\t\tfrom: line\n\t\t\treport: False\n"
      "\trelations:\n\t\t- from: brücke\n\t\t\tto: brücke\n\t\t-\tfrom: brücke\n\t\t\tname: again\n\t\t\tto: brücke\n");
  const Outcome outcome = scratch.shell("linewise check pack --expand");
  CHECK_MESSAGE(has(outcome.out, "\nmode brücke on line"), outcome.err);
  CHECK(has(outcome.out, "ruleset again"));
}

TEST_CASE("a recipe gives the same in bands as on the whole sheet") {
  std::mt19937 random(5);
  Sheet sheet{Bitmap(150, 700), GreyImage(150, 700)};
  for (int y = 0; y < 700; ++y)
    std::generate(sheet.grey.row(y).begin(), sheet.grey.row(y).end(), [&] { return random() % 256; });
  using Kind = RecipeStep::Kind;
  for (const Recipe& recipe : {Recipe{{Kind::Smooth, 5}, {Kind::Smooth, 9}, {Kind::Threshold, 0.5}},
                               Recipe{{Kind::Sharpen, 2}, {Kind::Sauvola, 15, 0.2}}}) {
    const Bitmap whole = cook(sheet.grey, recipe);
    const Bitmap banded = cook_sheet(sheet, recipe);
    for (int y = 0; y < 700; ++y) REQUIRE(std::equal(whole.row(y).begin(), whole.row(y).end(), banded.row(y).begin()));
  }
}

}  // namespace linewise::test
