// A pack's own names and values must not spoil an export.
#include <doctest/doctest.h>

#include "tests/support/canvas.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

/// Runs a pack with these declarations, whose one rule does this for each fact, and then the rest of a script.
Outcome exported(const Scratch& scratch, const std::string& declarations, const std::string& action,
                 const std::string& script) {
  scratch.write("pack/a.rules", "input given(n: number, t: string)\n" + declarations +
                                    "\nruleset a { rule b when g: given then " + action + " }");
  scratch.write(
      "facts.json",
      R"([{"class": "given", "n": 4012345678901, "t": "a\uffffb", "geometry": {"type": "Point", "coordinates": [9, 9]}}])");
  scratch.write("blank.pgm", Canvas(40, 40).line({5, 30}, {35, 30}, 3).pgm());
  Outcome outcome = scratch.shell("linewise run blank.pgm --rules ./pack --facts facts.json -q " + script);
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  return outcome;
}

}  // namespace

TEST_CASE("columns have distinct names, whole numbers all their digits, and XML only what it allows") {
  const Scratch scratch;
  const Outcome outcome = exported(scratch, "object well(id: string, number: number, ID: string, fid: string)",
                                   "make well(id: g.t, number: g.n, ID: \"x\", fid: \"y\") at g",
                                   "-o a.csv -o a.svg -o a.gpkg\nogrinfo -al a.gpkg\n"
                                   "/usr/bin/python3 -c 'import xml.dom.minidom as x; x.parse(\"a.svg\")'");
  CHECK(has(scratch.read("a.csv"), "number,class,id_2,number_2,ID_3,fid,confidence,x,y,id,doubt\r\n"));
  CHECK(has(scratch.read("a.csv"), ",4012345678901,"));
  CHECK(has(scratch.read("a.svg"), "a\uFFFDb"));
  CHECK(has(outcome.out, "number (Real) = 4012345678901"));
  CHECK(has(outcome.out, "ID_2 (String) = x"));
  CHECK(has(outcome.out, "fid (String) = y"));
}

TEST_CASE("a class keeps its name in any script") {
  const Scratch scratch;
  for (const std::string name : {"колодец", "井戸", "schächte"}) {
    const Outcome outcome = exported(scratch, "object " + name, "make " + name + " at g",
                                     "-o a.dxf -o a.gpkg\nogrinfo -al a.gpkg\nogrinfo -al a.dxf");
    CHECK(has(outcome.out, "Layer name: " + name));
    CHECK_MESSAGE(has(outcome.out, "Layer (String) = " + (name == "schächte" ? "SCHäCHTE" : name)), outcome.out);
  }
}

TEST_CASE("a water model has ground lengths and map coordinates, and lacks the kinds that its pack leaves out") {
  const Scratch scratch;
  scratch.write("pack/knowledge.yaml", "version: 1\nconstants:\n  epanet.leave_out: [\"gas\"]\n");
  scratch.write("pack/a.rules", R"(
input site(kind: string)
object well(kind: string)
object pipe(from: well, to: well, kind: string, long: length)
ruleset a {
  rule wells when s: site then make well(kind: s.kind) at s
  rule pipes when a: well  b: well where a.kind == b.kind, x(a) < x(b)
    then make pipe(from: a, to: b, kind: a.kind, long: distance(a, b)) at segment(a, b)
})");
  std::string facts;
  for (const std::string site :
       {R"("water", "geometry": {"coordinates": [0, 0])", R"("water", "geometry": {"coordinates": [100, 0])",
        R"("gas", "geometry": {"coordinates": [0, 9])", R"("gas", "geometry": {"coordinates": [100, 9])"})
    facts.append(facts.empty() ? "[" : ",")
        .append(R"({"class": "site", "kind": )")
        .append(site)
        .append(R"(, "type": "Point"}})");
  scratch.write("facts.json", facts + "]");
  scratch.write("map.pgm", Canvas(120, 40).line({5, 30}, {35, 30}, 3).pgm());
  scratch.write("map.wld", "10\n0\n0\n-10\n990005\n199995\n");
  const Outcome outcome =
      scratch.shell("linewise run map.pgm --rules ./pack --facts facts.json --crs 2263 -o a.inp -o a.graphml");
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  const std::string model = scratch.read("a.inp");
  CHECK(has(model, " 304.80 100 100"));
  CHECK(has(model, " 991000.0 200000.0\n"));
  CHECK(has(model, "left out: 1."));
  CHECK(!has(model, "gas"));
  CHECK(has(scratch.read("a.graphml"), ">1000</data>"));
  CHECK(has(scratch.read("a.graphml"), ">US survey foot</data>"));
}

}  // namespace linewise::test
