#include <doctest/doctest.h>

#include <set>

#include "tests/support/canvas.hpp"
#include "tests/support/result.hpp"

namespace linewise::test {

TEST_CASE("common tells pens, open ends, junctions and arrowheads") {
  Canvas canvas(900, 700);
  canvas.line({40, 150}, {260, 150}, 3).line({150, 40}, {150, 260}, 3);
  canvas.line({340, 60}, {560, 60}, 3).line({450, 60}, {450, 260}, 3);
  canvas.line({640, 60}, {860, 60}, 8).line({860, 60}, {860, 260}, 8);
  for (const double degrees : {90, 210, 330})
    canvas.line({200, 480}, Point{200, 480} + unit_at(degrees * kDegree) * 150, 3);
  canvas.line({450, 500}, {800, 500}, 3).polygon({{800, 500}, {760, 492}, {760, 508}});
  const Scratch scratch;
  const Outcome run =
      scratch.linewise({"run", scratch.write("a.pgm", canvas.pgm()), "--rules", "common", "--show",
                        "thin,thick,open_end,corner,tee_junction,fork_junction,cross_junction,arrowhead"});
  const std::vector<std::pair<std::string, size_t>> expected{
      {"thin", 8},         {"thick", 2},         {"open_end", 14},      {"corner", 1},
      {"tee_junction", 1}, {"fork_junction", 1}, {"cross_junction", 1}, {"arrowhead", 1}};
  for (const auto& each : expected) {
    CAPTURE(each.first);
    CHECK(features(run.out, each.first).size() == each.second);
  }
  const auto head = features(run.out, "arrowhead").at(0)["properties"];
  CHECK(std::abs(head["direction"].get<double>()) < 1);
  CHECK(head["filled"] == true);
}

TEST_CASE("text is grouped into rows and read at any angle, signs and decimal commas included") {
  const Scratch scratch;
  scratch.write("reader/read.rules", R"rules(
    use common.text
    object said(text: string)
    ruleset all {
      rule each_row
      when
        row: text_line
        let reading = reading_of(row, "[⌀R]?[0-9.,±°]+( H12)?|[A-Z ]{6,}")
      then
        make said(text: reading.text) at row claims parts(row) confidence reading.confidence
    })rules");
  const Outcome run = scratch.linewise({"run", source_path("tests/data/lettering.png"), "--rules", "reader"});
  std::set<std::string> texts;
  for (const auto& feature : features(run.out, "said")) texts.insert(feature["properties"]["text"].get<std::string>());
  CAPTURE(run.err);
  CHECK(texts == std::set<std::string>{"⌀47,5", "74±0,1", "R17", "22,5°", "⌀38 H12", "0.85", "96", "14.25", "16.00",
                                       "15.50", "STEEL TITLE", "⌀100", "3,05", "4", "60°"});
}

}  // namespace linewise::test
