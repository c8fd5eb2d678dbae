#include "tools/export/account.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "tests/support/canvas.hpp"
#include "tests/support/result.hpp"
#include "tools/api/linewise.hpp"

namespace linewise::test {
namespace {

const char* const kFlaggingPack = R"(use common.review
  input given(n: number)
  object size(value: number)
  object unread(guess: string, text_box: polygon)
  ruleset s {
    rule size when a: given where a.n < 3 then make size(value: a.n) at a
    rule odd when a: size where a.value == 2 then mark a as flagged(reason: "=<b>\"odd\"")
    rule blot when a: given where a.n == 3 then make unread(guess: "7?", text_box: box(a)) at a
  })";

Run run_on_three(const std::string& rules) {
  const Scratch scratch;
  scratch.write("pack/a.rules", rules);
  Input input;
  input.facts = {"facts",
                 R"([{"class": "given", "n": 3, "geometry": {"type": "LineString", "coordinates": [[5, 5], [9, 9]]}},
    {"class": "given", "n": 1, "geometry": {"type": "Point", "coordinates": [20, 10]}},
    {"class": "given", "n": 2, "geometry": {"type": "Point", "coordinates": [30, 10]}}])"};
  return Pack(scratch.path("pack")).run(input);
}

/// The share of a canvas's ink that is explained if these rules have fired.
double explained_by(const Canvas& canvas, const std::string& rules,
                    const std::string& area = "[[0, 0], [1, 0], [1, 1]]") {
  const Scratch scratch;
  scratch.write("pack/a.rules", fmt::format("input area object thing object label(text_box: polygon) object rejection "
                                            "object unread(text_box: polygon) mode middle ruleset s {{ {} }}",
                                            rules));
  Input input{{}, Scan{{}, canvas.grey, 300}};
  input.scale = Scale{12, 3, 24};
  input.facts = {"facts",
                 fmt::format(R"([{{"class": "area", "geometry": {{"type": "Polygon", "coordinates": [{}]}}}}])", area)};
  const Run run = Pack(scratch.path("pack")).run(input);
  return nlohmann::json::parse(run.geojson())["linewise"]["explained"];
}

}  // namespace

TEST_CASE("a flagged object has its doubt in every output, and an inspection list ends with what is unread") {
  const Run run = run_on_three(kFlaggingPack);
  for (const Object& size : run.objects("size"))
    CHECK(size.doubt == (size.attributes.at("value").number() == 2 ? "=<b>\"odd\"" : ""));
  for (const auto& size : features(run.geojson(), "size"))
    CHECK(size["properties"].value("doubt", "") == (size["properties"]["value"] == 2 ? "=<b>\"odd\"" : ""));
  const nlohmann::json head = nlohmann::json::parse(run.geojson())["linewise"];
  CHECK(head["doubts"] == 1);
  CHECK(head["unread"] == 1);
  CHECK_FALSE(head.contains("explained"));

  const std::string csv = run.csv();
  CHECK(has(csv, "number,class,kind,nominal,upper,lower,confidence,x,y,id,doubt\r\n1,size,,1,"));
  CHECK(has(csv, ",\r\n2,size,,2,"));
  CHECK(has(csv, ",\"'=<b>\"\"odd\"\"\"\r\n,unread,,,,,1.00,7,7,"));
  CHECK(csv.ends_with(",\"it could not be read; perhaps 7?\"\r\n"));
  const std::string svg = run.svg();
  CHECK(has(svg, "wants-checking"));
  CHECK(has(svg, "1 object wants checking, 1 text is unread"));
  CHECK_FALSE(has(svg, "<b>"));
}

TEST_CASE("a pack's advice on the sheet is in the account and the result") {
  const Run run = run_on_three(R"(use common.review
    input given(n: number)
    ruleset s { rule few when count(a: given) < 4 then make sheet_advice(text: "too few") })");
  CHECK(run.result().account().pack_advice == "too few");
  CHECK(nlohmann::json::parse(run.geojson())["linewise"]["pack_advice"] == "too few");
}

TEST_CASE("a class's own doubt counts as its doubt, and keeps its column") {
  const Run run = run_on_three(R"(use common.review
    input given(n: number)
    object well(doubt: string, n: number)
    ruleset s {
      rule well when a: given then make well(doubt: if a.n == 1 then "dry" else none, n: a.n) at a
      rule odd when a: well where a.n < 3 then mark a as flagged(reason: "odd")
    })");
  std::map<double, std::string> doubts;
  for (const auto& well : features(run.geojson(), "well"))
    doubts[well["properties"]["n"]] = well["properties"]["doubt"].dump();
  CHECK(doubts == std::map<double, std::string>{{1, "\"dry\""}, {2, "\"odd\""}, {3, "null"}});
  CHECK(run.result().account().doubts.size() == 2);
  CHECK(has(run.csv(), "number,class,doubt,n,confidence,x,y,id\r\n"));
  CHECK(has(run.csv(), "well,\"odd\",2,"));
}

TEST_CASE("objects explain the ink of their shapes, parts and texts; what is unread or rejected explains none") {
  Canvas canvas(500, 300);
  canvas.line({50, 50}, {450, 50}, 9).line({50, 150}, {450, 250}, 3);
  const double heavy = 9 * 400 / (9 * 400 + 3 * 412.0);
  const std::string top = "rule r when a: line where y(a) < 100px then ";
  CHECK(explained_by(canvas, "rule r when a: line then make thing at a from a") > 0.995);
  CHECK(std::abs(
            explained_by(canvas, top + "make middle from a rule t when m: middle then make thing at center(m) from m") -
            heavy) < 0.03);
  CHECK(explained_by(canvas, top + "make thing at center(a)") < 0.05);
  CHECK(explained_by(canvas, top + "make rejection at a from a") == 0);
  const std::string all = "[[10, 10], [490, 10], [490, 290], [10, 290]]";
  CHECK(explained_by(canvas, "rule r when a: area then make label(text_box: box(a)) at center(a)", all) == 1);
  CHECK(explained_by(canvas, "rule r when a: area then make unread(text_box: box(a)) at a", all) == 0);
}

TEST_CASE("an area explains its inside only if that is small, solid or hatched") {
  const std::string rule = "rule r when a: area then make thing at a";
  const std::string square = "[[100, 100], [400, 100], [400, 400], [100, 400]]";
  const std::vector<Point> corners{{100, 100}, {400, 100}, {400, 400}, {100, 400}};
  Canvas framed(900, 700);
  for (size_t i = 0; i < 4; ++i) framed.line(corners[i], corners[(i + 1) % 4], 4);
  Canvas hatched = framed;
  for (int at = 120; at < 400; at += 20)
    hatched.line({double(at), 100}, {100, double(at)}, 2).line({double(at), 400}, {400, double(at)}, 2);
  hatched.line({400, 100}, {100, 400}, 2);
  CHECK(explained_by(hatched, rule, square) == 1);
  CHECK(explained_by(Canvas(900, 700).polygon(corners), rule, square) == 1);
  CHECK(explained_by(Canvas(900, 700).circle({130, 130}, 10, 3), rule,
                     "[[90, 90], [170, 90], [170, 170], [90, 170]]") == 1);
  CHECK(std::abs(explained_by(framed.circle({250, 250}, 95.5, 4), rule, square) - 2.0 / 3) < 0.04);
}

TEST_CASE("the summary gives the account, and the overlay shows the unexplained ink in its colour") {
  const Scratch scratch;
  scratch.write("a.pgm", Canvas(300, 200).line({20, 50}, {280, 50}, 4).line({20, 150}, {280, 150}, 4).pgm());
  scratch.write("pack/a.rules",
                "object top ruleset s { rule r when a: line where y(a) < 100px then make top at a from a }");
  CHECK(has(scratch.linewise({"run", "a.pgm", "--rules", "pack", "-o", "a.svg"}).err,
            "no object wants checking, no text is unread, 50 % of the ink is explained"));
  const Outcome pixels = scratch.shell(R"(grep unexplained-ink a.svg | sed 's/.*base64,//; s/".*//' | base64 -d > a.png
    convert a.png -format '%[fx:p{99,50}.a] %[hex:p{99,150}]' info:)");
  CHECK(pixels.out == "0 FF2FB3FF");
  CHECK_FALSE(has(scratch.linewise({"vectorize", "a.pgm"}).out, "explained"));
}

}  // namespace linewise::test
