#include <doctest/doctest.h>

#include "primitives/support/files.hpp"
#include "tests/support/canvas.hpp"
#include "tests/support/result.hpp"

namespace linewise::test {
namespace {

std::string small_drawing() { return Canvas(500, 300).line({20, 30}, {480, 30}, 3).circle({250, 170}, 100, 3).pgm(); }

void check_refused(const Outcome& run, const std::string& message) {
  CHECK(run.status == 1);
  CHECK(run.err == message + "\n");
  CHECK(run.out.empty());
}

}  // namespace

TEST_CASE("a bad image gets one line and status 1, and leaves an earlier result alone") {
  const Scratch scratch;
  scratch.write("out.geojson", "earlier");
  scratch.write("empty.png", "");
  scratch.write("notes.png", "These are not pixels.");
  scratch.write("cut.jpg", read_file(source_path("examples/drawings/pillow-block.jpg")).substr(0, 90000));
  scratch.write("bad.png", read_file(source_path("tests/data/lettering.png")).replace(2000, 40, 40, 'x'));
  const auto run = [&](const char* image) {
    return scratch.linewise({"run", image, "--rules", "mechanical", "-o", "out.geojson"});
  };
  check_refused(run("gone.png"), "gone.png: error: cannot read the file: No such file or directory");
  check_refused(run("."), ".: error: cannot read the file: Is a directory");
  check_refused(run("empty.png"), "empty.png: error: the file is empty");
  check_refused(
      run("notes.png"),
      "notes.png: error: not an image that Linewise reads (PNG, JPEG, JPEG 2000, WebP, TIFF, BMP, PNM or PDF)");
  check_refused(run("cut.jpg"),
                "cut.jpg: error: cannot decode this JPEG file: it is truncated or damaged (its data ends early); give "
                "--anyway to read what is there");
  check_refused(run("bad.png"),
                "bad.png: error: cannot decode this PNG file: it is truncated or damaged (IDAT: CRC error); give "
                "--anyway to read what is there");
  CHECK(scratch.read("out.geojson") == "earlier");
  CHECK(scratch.names().size() == 5);
}

TEST_CASE("an unknown pack or mode, or an output that cannot be written, gets one line and status 1") {
  const Scratch scratch;
  scratch.write("a.pgm", small_drawing());
  check_refused(scratch.linewise({"run", "a.pgm", "--rules", "mechanicl"}),
                "error: unknown pack 'mechanicl'; did you mean 'mechanical'?");
  check_refused(scratch.linewise({"run", "a.pgm", "--rules", "common", "--show", "thim"}),
                "error: unknown mode 'thim'; did you mean 'thin'?");
  check_refused(scratch.linewise({"vectorize", "a.pgm", "-o", "b.svg", "-o", "nowhere/a.svg"}),
                "nowhere/a.svg: error: cannot write the file: No such file or directory");
  CHECK(scratch.names() == std::vector<std::string>{"a.pgm"});
}

TEST_CASE("an output never replaces an input") {
  const Scratch scratch;
  scratch.write("f.json", "[]");
  check_refused(scratch.linewise({"run", "--rules", "common", "--facts", "f.json", "-o", "./f.json"}),
                "./f.json: error: the output would replace this input");
  CHECK(scratch.read("f.json") == "[]");
}

TEST_CASE("wrong usage has status 2") {
  const Scratch scratch;
  CHECK(scratch.linewise({}).status == 2);
  CHECK(scratch.linewise({"run", "a.png"}).status == 2);
  CHECK(scratch.linewise({"vectorize", "a.png", "--dpi", "0"}).status == 2);
  const Outcome run = scratch.linewise({"vectorize", "a.png", "-o", "a.docx"});
  CHECK(run.status == 2);
  CHECK(has(run.err, "'a.docx' must end in .geojson"));
  CHECK(scratch.linewise({"--help"}).status == 0);
}

TEST_CASE("a blank page gives an empty result and says so") {
  const Scratch scratch;
  // Several times, as such a run is over while the model for text is still being loaded.
  for (const int size : {1, 300, 1, 300, 1, 300, 1, 300}) {
    const Outcome run =
        scratch.linewise({"run", scratch.write("a.pgm", Canvas(size, size).pgm()), "--rules", "mechanical"});
    CHECK(run.status == 0);
    CHECK(has(run.err, "the page is blank"));
    CHECK(nlohmann::json::parse(run.out)["features"].empty());
  }
}

TEST_CASE("vectorize writes lines, circles and the other vectors, and takes settings") {
  const Scratch scratch;
  scratch.write("a.pgm", small_drawing());
  CHECK(
      scratch.linewise({"vectorize", "a.pgm", "-o", "a.geojson", "-o", "a.SVG", "--contours", "--dpi", "150"}).status ==
      0);
  const std::string result = scratch.read("a.geojson");
  CHECK(nlohmann::json::parse(result)["linewise"]["version"] == 1);
  CHECK(nlohmann::json::parse(result)["linewise"]["dpi"] == 150);
  CHECK(features(result, "line").at(0)["geometry"]["coordinates"].size() == 2);
  const auto circle = features(result, "circle").at(0);
  CHECK(circle["geometry"]["type"] == "Point");
  CHECK(circle["properties"]["radius"].get<double>() == doctest::Approx(100).epsilon(0.002));
  CHECK(features(result, "core").size() == 2);
  CHECK(features(result, "contour").size() == 3);
  CHECK(has(scratch.read("a.SVG"), "<g class=\"circle\""));
  CHECK(features(scratch.linewise({"vectorize", "a.pgm", "--set", "vectors.min_length=500px"}).out, "line").empty());
}

TEST_CASE("text from a pack or a file name stays text in SVG and GeoJSON") {
  const Scratch scratch;
  scratch.write("<b>&\xFF.pgm", small_drawing());
  scratch.write("p/a.rules", R"(object note(text: string)
    ruleset s { rule r when l: line then make note(text: "</text><script>\"&") at l })");
  CHECK(scratch.linewise({"run", "<b>&\xFF.pgm", "--rules", "p", "-o", "a.svg", "-o", "a.json"}).status == 0);
  const std::string svg = scratch.read("a.svg");
  CHECK(has(svg, "&lt;/text&gt;&lt;script&gt;&quot;&amp;"));
  CHECK(has(svg, "<title>&lt;b&gt;&amp;\uFFFD.pgm</title>"));
  const auto note = features(scratch.read("a.json"), "note").at(0)["properties"];
  CHECK(note["text"] == "</text><script>\"&");
  CHECK(note["rule"] == "s.r");
}

}  // namespace linewise::test
