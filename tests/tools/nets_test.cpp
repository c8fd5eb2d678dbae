// Graphs and lists of the objects that nets join.
#include <doctest/doctest.h>

#include "tests/support/scratch.hpp"
#include "tests/support/trial.hpp"

namespace linewise::test {
namespace {

/// The net N1 joins a, b and c, and the net N2 joins c and d. `flow` gives more of its attributes.
void write_nets(const Scratch& scratch, const std::string& flow) {
  scratch.write("pack/main.rules", R"(input item(name: string)
    object pump(label: string)
    object net(joins: [element], label: string, from: [element], to: [element])
    ruleset s {
      rule pump when a: item then make pump(label: a.name) at a
      rule nets priority 1 when
        a: pump where a.label == "a"  b: pump where b.label == "b"  c: pump where c.label == "c"  d: pump where d.label == "d"
      then
        make net(joins: [c, d], label: "<N2>")
        make net(joins: [a, b, c], label: "N1")" +
                                       flow + ") }");
  scratch.write("facts.json", "[" + item("a", {{0, 0}}) + "," + item("b", {{9, 0}}) + "," + item("c", {{20, 0}}) + "," +
                                  item("d", {{30, 0}}) + "," + item("alone", {{40, 0}}) + "]");
}

std::string edges_of_nets(const std::string& flow) {
  const Scratch scratch;
  write_nets(scratch, flow);
  const Outcome outcome = scratch.shell(R"sh(linewise run -q --facts facts.json --rules pack -o a.graphml
/usr/bin/python3 -c '
import networkx
graph = networkx.read_graphml("a.graphml")
name = graph.nodes(data="label")
pair = list if graph.is_directed() else sorted
print(len(graph), *sorted("".join(pair([name[a], name[b]])) + ":" + net for a, b, net in graph.edges(data="label")), end="")
')sh");
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  return outcome.out;
}

}  // namespace

TEST_CASE("a net gives GraphML an edge between each two objects that it joins") {
  CHECK(edges_of_nets("") == "5 ab:N1 ac:N1 bc:N1 cd:<N2>");
  CHECK(edges_of_nets(", to: [b]") == "5 ab:N1 ac:N1 ca:N1 cb:N1 cd:<N2> dc:<N2>");
  CHECK(edges_of_nets(", from: [c], to: [a, b]") == "5 ab:N1 ba:N1 ca:N1 cb:N1 cd:<N2> dc:<N2>");
}

TEST_CASE("lists of elements are the last columns of a CSV file, as ids") {
  const Scratch scratch;
  write_nets(scratch, ", to: [b]");
  const Outcome outcome = scratch.shell(R"sh(linewise run -q --facts facts.json --rules pack -o a.csv
/usr/bin/python3 -c '
import csv
rows = list(csv.DictReader(open("a.csv", encoding="utf-8-sig")))
name = {row["id"]: row["label"] for row in rows}
print(*rows[0], *([name[id] for id in rows[-1][key].split()] for key in ("joins", "from", "to")), end="")
')sh");
  CHECK_MESSAGE(outcome.out == "number class label confidence x y id doubt joins from to ['a', 'b', 'c'] [] ['b']",
                outcome.err);
}

TEST_CASE("a graph that the pack cannot give is refused before the scan is read") {
  const Scratch scratch;
  scratch.write("scans/a.png", "no picture");
  for (const char* command :
       {"run scans/a.png --rules mechanical -o a.graphml", "run scans/a.png --rules common -o a.inp",
        "vectorize scans/a.png -o a.graphml", "batch scans --rules common -o out --format graphml"}) {
    const Outcome outcome = scratch.shell(std::string("linewise ") + command);
    CHECK(outcome.status == 1);
    CHECK_MESSAGE(has(outcome.err, ": error: this result is no network"), outcome.err);
  }
}

TEST_CASE("a graph that cannot be made does not take the other outputs with it") {
  const Scratch scratch;
  const Outcome outcome =
      scratch.linewise({"test", "dashes", "--only", "corner", "-o", "a.graphml", "-o", "a.geojson"});
  CHECK(outcome.status == 1);
  CHECK(has(outcome.err, "a.graphml: error: this result is no network"));
  CHECK(scratch.names() == std::vector<std::string>{"a.geojson"});
}

}  // namespace linewise::test
