#include <doctest/doctest.h>

#include <map>

#include "primitives/geometry/point.hpp"
#include "tests/support/canvas.hpp"
#include "tests/support/result.hpp"

namespace linewise::test {
namespace {

nlohmann::json opened_in_cad(const Scratch& scratch, const std::string& name) {
  const Outcome opened =
      scratch.shell("/usr/bin/python3 -B '" + source_path("tests/tools/describe_dxf.py").string() + "' " + name);
  REQUIRE_MESSAGE(opened.status == 0, opened.err);
  auto drawing = nlohmann::json::parse(opened.out);
  CHECK(drawing["faults"] == nlohmann::json::array());
  return drawing;
}

void read_pillow_block(const Scratch& scratch) {
  REQUIRE(scratch
              .linewise({"run", source_path("examples/drawings/pillow-block.jpg"), "--rules", "mechanical", "-o",
                         "a.dxf", "-o", "a.csv", "-o", "a.svg"})
              .status == 0);
}

}  // namespace

TEST_CASE("a DXF is in millimetres and square to its axes, with true entities on a layer for each role") {
  const Scratch scratch;
  read_pillow_block(scratch);
  const auto drawing = opened_in_cad(scratch, "a.dxf");
  CHECK(drawing["units"] == 4);
  std::map<std::string, double> measured;
  std::map<std::string, int> counts;
  double longest = 0;
  for (const auto& entity : drawing["entities"]) {
    const std::string kind = entity["layer"].get<std::string>() + " " + entity["type"].get<std::string>();
    ++counts[kind];
    if (entity["type"] == "DIMENSION") {
      measured[entity["text"]] = entity["measured"];
      CHECK(entity["picture"] >= 3);
    } else if (kind == "OUTLINE LINE") {
      const Point run = Point{entity["end"][0], entity["end"][1]} - Point{entity["start"][0], entity["start"][1]};
      longest = std::max(longest, std::abs(run.x));
      if (std::abs(run.x) > 100) CHECK(std::abs(run.y) < 0.1);
    } else if (kind == "OUTLINE ARC" && std::abs(entity["radius"].get<double>() - 28) < 0.2) {
      CHECK(std::abs(entity["sweep"].get<double>() - 180) < 6);
      ++counts["dome"];
    } else if (kind == "HOLE CIRCLE") {
      counts["bore"] += std::abs(entity["radius"].get<double>() - 16) < 0.1 ? 1 : 0;
    }
  }
  CHECK(std::abs(longest - 120) < 0.2);
  CHECK(counts["dome"] == 1);
  CHECK(counts["bore"] == 1);
  CHECK(counts["DIMENSION DIMENSION"] == 12);
  CHECK(counts["TITLE_FIELD TEXT"] > 0);
  for (const auto& [text, value] : std::map<std::string, double>{
           {"120", 120}, {"94%%p0,1", 94}, {"(73)", 73}, {"%%c32 H7", 32}, {"R28", 28}, {"45%%d", 45}}) {
    const std::string name = text;
    CHECK_MESSAGE(std::abs(measured[text] - value) < 0.5, name);
  }
  CHECK(drawing["dashes"]["CENTER_LINE"].size() == 4);
  CHECK(drawing["dashes"]["HIDDEN_LINE"].size() == 2);
  CHECK(drawing["dashes"]["OUTLINE"].empty());
}

TEST_CASE("the inspection list has a numbered row for each balloon of the overlay") {
  const Scratch scratch;
  read_pillow_block(scratch);
  const std::string list = scratch.read("a.csv");
  CHECK(list.starts_with("\uFEFFnumber,class,kind,nominal,upper,lower,"));
  CHECK(std::count(list.begin(), list.end(), '\n') == 13);
  const size_t row = list.find(R"(,dimension,"linear",94,0.1,-0.1,)");
  REQUIRE(row != std::string::npos);
  const size_t start = list.rfind('\n', row) + 1;
  const std::string overlay = scratch.read("a.svg");
  const size_t label = overlay.find(">94±0,1<");
  CHECK(overlay.find(">" + list.substr(start, row - start) + "</text>", label) < overlay.find("</g>", label));
}

TEST_CASE("a network opens in NetworkX, and is written for EPANET") {
  const Scratch scratch;
  REQUIRE(scratch
              .linewise({"test", "pipe-layout", "--only", "carried through", "--set", "epanet.leave_out=[]", "-o",
                         "a.graphml", "-o", "a.inp"})
              .status == 0);
  const Outcome opened = scratch.shell(R"sh(/usr/bin/python3 -c '
import networkx
graph = networkx.read_graphml("a.graphml")
print(sorted(len(part) for part in networkx.connected_components(graph)))
print(sorted((edge["kind"], edge.get("diameter", 0), round(edge["metres"])) for *_, edge in graph.edges(data=True)))
print(sorted(node["kind"] for _, node in graph.nodes(data=True)))')sh");
  CHECK_MESSAGE(opened.out ==
                    "[2, 3]\n[('heat', 0, 20), ('heat', 150.0, 20), ('power', 0, 20)]\n"
                    "['heat', 'plain', 'plain', 'plain', 'power']\n",
                opened.err);
  const Outcome pipes =
      scratch.shell(R"(sed -n '/^\[PIPES/,/^$/p' a.inp | awk '/^[0-9]/ { printf "%.0f %s\n", $4, $5 }' | sort)");
  CHECK(pipes.out == "20 100\n20 100\n20 150\n");
  CHECK(has(scratch.linewise({"test", "common", "--only", "filled wedge", "-o", "b.inp"}).err,
            "this result is no network"));
}

TEST_CASE("text stays text in CSV and DXF") {
  const Scratch scratch;
  scratch.write("a.pgm", Canvas(200, 100).line({20, 50}, {180, 50}, 3).pgm());
  scratch.write("p/a.rules", R"x(object größe(text: string, text_box: polygon)
    ruleset s { rule r when l: line then make größe(text: "=cmd(\"a\",1) %%u<>\P", text_box: box(l)) at l })x");
  REQUIRE(scratch.linewise({"run", "a.pgm", "--rules", "p", "-o", "a.csv", "-o", "a.dxf"}).status == 0);
  CHECK(has(scratch.read("a.csv"), R"x(1,größe,"'=cmd(""a"",1) %%u<>\P",)x"));
  const auto entities = opened_in_cad(scratch, "a.dxf")["entities"];
  REQUIRE(entities.size() == 2);
  CHECK(entities[1]["text"] == R"x(=cmd("a",1) \U+0025\U+0025u\U+003C>\U+005CP)x");
}

}  // namespace linewise::test
