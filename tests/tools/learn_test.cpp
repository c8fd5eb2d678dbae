#include <doctest/doctest.h>
#include <fmt/core.h>

#include "tests/support/canvas.hpp"
#include "tests/support/scratch.hpp"
#include "tools/api/linewise.hpp"

namespace linewise::test {
namespace {

/// Rings in the upper row and triangles in the lower, with their truth, at some multiple of 300 dpi.
void draw_symbols(const Scratch& scratch, const std::string& name, double zoom = 1) {
  Canvas canvas(int(500 * zoom), int(220 * zoom));
  std::string features;
  for (int i = 0; i < 4; ++i) {
    const double x = (60 + 100 * i) * zoom;
    const double size = (15 + i) * zoom;
    canvas.circle({x, 60 * zoom}, size, 3 * zoom)
        .polygon({{x - size, 175 * zoom}, {x + size, 175 * zoom}, {x, 145 * zoom}});
    for (const auto& [label, y] :
         {std::pair(R"("well", "kind": "gas")", 60 * zoom), std::pair(R"("marker")", 160 * zoom)})
      features += fmt::format(
          R"({}{{"properties": {{"class": {}}}, "geometry": {{"type": "Point", "coordinates": [{}, {}]}}}})",
          features.empty() ? "" : ",", label, x, y);
  }
  scratch.write(name + ".pgm", canvas.pgm());
  scratch.write(name + ".truth.json", R"({"features": [)" + features + "]}");
  scratch.write("pack/knowledge.yaml", "extends: symbols");
}

}  // namespace

TEST_CASE("each method writes formatted rules without warnings, which carry over to another resolution") {
  for (const std::string method : {"tree", "neighbours", "network"}) {
    CAPTURE(method);
    const Scratch scratch;
    draw_symbols(scratch, "first");
    draw_symbols(scratch, "finer", 2);
    const Outcome outcome = scratch.shell("linewise learn pack --from first.truth.json --method " + method + R"(
      linewise check pack --strict; linewise fmt pack --check
      linewise run finer.pgm --dpi 600 --rules pack -o r.json --trace t; linewise why t --at 120,120 --mode well)");
    CHECK_MESSAGE(outcome.status == 0, outcome.err);
    CHECK(has(outcome.err, "Cross-validated: 8 of 8 right"));
    CHECK(has(outcome.err, "  4 marker\n  4 well\n"));
    CHECK(has(outcome.out, R"(kind: "gas")"));
  }
}

TEST_CASE("rules that were edited are not replaced, and thinning keeps a copy of the examples") {
  const Scratch scratch;
  draw_symbols(scratch, "first");
  REQUIRE(scratch.shell("linewise learn pack --from first.truth.json; linewise learn pack").status == 0);
  const std::string all = scratch.read("pack/examples.yaml");
  const Outcome refused = scratch.shell("echo '# mine' >> pack/learned.rules; linewise learn pack");
  CHECK(has(refused.err, "learned.rules: error: this file has been edited"));
  const Outcome packed = scratch.shell(
      "linewise learn pack --force --method neighbours --keep hyperballs; linewise run first.pgm --rules pack");
  CHECK(has(packed.err, "Kept 2 hyperballs"));
  CHECK(has(packed.err, "  4 marker\n  4 well\n"));
  CHECK(scratch.read("pack/examples-before-1.yaml") == all);
  CHECK(has(scratch.linewise({"learn", "symbols"}).err, "start a pack of your own"));
}

TEST_CASE("a legend that is cut up teaches its symbols") {
  const Scratch scratch;
  draw_symbols(scratch, "sheet");
  scratch.write("legend/gas well.pgm", Canvas(50, 50).circle({25, 25}, 17, 3).pgm());
  scratch.write("legend/marker/one.pgm", Canvas(50, 50).polygon({{8, 10}, {42, 10}, {25, 40}}).pgm());
  scratch.write("legend/notes.txt", "not a picture");
  const Outcome outcome =
      scratch.shell("linewise learn pack --from legend --turned; linewise run sheet.pgm --rules pack");
  CHECK_MESSAGE(has(outcome.err, "  4 gas_well\n  4 marker\n"), outcome.err);
}

TEST_CASE("suggested ranges make an object of the network that finds that class alone") {
  const Scratch scratch;
  draw_symbols(scratch, "sheet");
  const Outcome outcome = scratch.shell(R"(linewise learn pack --from sheet.truth.json --ranges marker > ranges
    (echo; cat ranges) >> pack/knowledge.yaml; linewise check pack --strict; linewise run sheet.pgm --rules pack)");
  CHECK_MESSAGE(has(outcome.err, "px\n  4 marker\n"), outcome.err);
  CHECK(has(scratch.read("ranges"), "All 4 examples fit these ranges, and 0 of the 4"));
}

TEST_CASE("examples of version 1 are read with their own features, and mistakes in them are placed") {
  const Scratch scratch;
  draw_symbols(scratch, "sheet");
  scratch.write("pack/a.rules", R"(object ring define roundness(a: shape) = 1 / compactness(hull(a))
    ruleset s { rule r when a: figure where classify(a).label == "ring" then make ring at a })");
  const std::string head =
      "version: 1\nelements: figure\nunit: mm\nfeatures:\n  - roundness(it)\n  - size(it)\nexamples:\n";
  const auto load = [&](const std::string& text) {
    scratch.write("pack/examples.yaml", text);
    return Pack(scratch.path("pack"));
  };
  const Pack pack = load(head +
                         "  - {class: ring, from: a.png, at: [1, 2], dpi: 300, values: \"0.079 3\"}\n  - {class: "
                         "nothing, values: \"0.048 3\"}\n");
  CHECK(pack.run({scratch.path("sheet.pgm")}).objects().size() == 4);
  CHECK(has(error_of([&] { load(head + "  - {class: ring, values: \"0,08 3\"}"); }),
            "examples.yaml:8:27: error: '0,08' is not a number"));
  CHECK(has(error_of([&] { load(head + "  - {class: ring, values: 1}"); }),
            "there are 2 features, and these are 1 values"));
  CHECK(has(error_of([&] { load("elements: figure\nfeatures: [sise(it)]"); }),
            "examples.yaml:2:12: error: unknown function 'sise'"));
  CHECK(has(error_of([&] { load("version: 2"); }), "reads examples of version 1, not '2'"));
}

TEST_CASE("glue is described by the cores that meet it, and a stroke by the widths of its ends") {
  const Scratch scratch;
  scratch.write("pack/a.rules", R"(object fork(arms: number, widest: angle) object shaft(widths: [length])
    ruleset s {
      rule fork when a: glue where a.degree == 3 then make fork(arms: count(attached(a)), widest: max(openings(a))) at a
      rule shaft when a: line where y(a) > 200px then make shaft(widths: end_widths(a, 10px, 2)) at a
    })");
  Input input;
  input.scan = Scan{{},
                    Canvas(300, 300)
                        .line({20, 30}, {280, 30}, 3)
                        .line({150, 30}, {150, 150}, 3)
                        .line({20, 250}, {280, 250}, 3)
                        .polygon({{280, 250}, {250, 244}, {250, 256}})
                        .grey};
  const Run run = Pack(scratch.path("pack")).run(input);
  CHECK(run.objects("fork").at(0).attributes.at("arms").number() == 3);
  CHECK(run.objects("fork").at(0).attributes.at("widest").number() == doctest::Approx(kPi).epsilon(0.05));
  const Value widths = run.objects("shaft").at(0).attributes.at("widths");
  CHECK(widths.list().at(1).number() > 5);
  CHECK(widths.list().at(3).number() < 4.5);
}

TEST_CASE("tune finds a better value, and says so when there is none") {
  const Scratch scratch;
  draw_symbols(scratch, "sheet");
  scratch.write("pack/knowledge.yaml", "extends: symbols\nconstants: {well.size: 1mm..2mm}");
  scratch.write("pack/a.rules",
                "object well ruleset s { rule r when a: figure where holes(a) == 1, size(a) in well.size then make "
                "well at center(a) }");
  const Outcome outcome = scratch.shell("linewise tune pack sheet.truth.json --vary 'well.*' --class well -q");
  CHECK_MESSAGE(outcome.out ==
                    "# Mean F1 on 1 sheet: from 0.000 to 1.000\n#   well: from 0.000 to 1.000\nconstants:\n  "
                    "well.size: 1mm..5.6mm  # was 1mm..2mm\n",
                outcome.err);
  CHECK(has(scratch.shell("linewise tune pack sheet.truth.json --vary 'well.size=1mm..1.5mm;0mm..1mm'").out,
            "None of 2 other settings"));
  CHECK(has(scratch.shell("linewise tune pack sheet.truth.json --vary well.sise").err, "did you mean 'well.size'"));
}

}  // namespace linewise::test
