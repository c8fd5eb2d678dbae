#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/canvas.hpp"
#include "tests/support/scratch.hpp"
#include "tools/api/linewise.hpp"

namespace linewise::test {

TEST_CASE("a host runs a pack on pixels, with a built-in of its own, and keeps the objects") {
  const Scratch scratch;
  scratch.write(
      "p/a.rules",
      "object ring(girth: length) ruleset s { rule r when c: circle then make ring(girth: girth(c.radius)) at c }");
  std::vector<Object> objects;
  {
    std::optional<BuiltinTable> table = BuiltinTable::standard();
    table->add({"girth", {{"radius", types::length()}}, types::length(), "Once round.", [](const Call& c) {
                  return 2 * kPi * c.number(0);
                }});
    std::optional<Pack> pack = Pack(scratch.path("p"), {{}, {}, &*table});
    table.reset();
    const Run run = pack->run({{}, Scan{{}, Canvas(300, 300).circle({150, 150}, 100, 3).grey}});
    pack.reset();
    objects = run.objects();
    CHECK(run.objects("circle").size() == 1);
    CHECK(has(run.geojson(), R"("class":"ring")"));
    CHECK(has(run.svg(), "ring (1)"));
  }
  REQUIRE(objects.size() == 1);
  CHECK(objects[0].rule == "s.r");
  CHECK(objects[0].attributes.at("girth").number() == doctest::Approx(628.3).epsilon(0.002));
  CHECK(objects[0].shape->box.width() == doctest::Approx(200).epsilon(0.01));
}

TEST_CASE("the example program runs") {
  const Outcome run = Scratch().run("linewise_embedding", {source_path("examples/embedding/inches"),
                                                           source_path("examples/drawings/drive-shaft.tif")});
  CHECK(has(run.out, "6.00 is 152.40 mm\n"));
  CHECK(has(run.out, "⌀.250 is 6.35 mm\n"));
}

TEST_CASE("the result is the same, byte for byte, on one thread and on two") {
  const Scratch scratch;
  std::vector<std::string> facts;
  for (int i = 0; i < 3000; ++i) {
    const int x = 70 * (i * 37 % 60);
    const int y = 70 * (i / 60);
    for (const auto& ends : {std::array{x, y, x + 40, y}, std::array{x + 20, y + 8 * (i % 2), x + 20, y + 40}}) {
      facts.push_back(fmt::format(
          R"({{"class": "line", "geometry": {{"type": "LineString", "coordinates": [[{}, {}], [{}, {}]]}}}})", ends[0],
          ends[1], ends[2], ends[3]));
    }
  }
  scratch.write("f.json", fmt::format("[{}]", fmt::join(facts, ",")));
  const std::vector<std::vector<std::string>> jobs{
      {"run", "--rules", source_path("examples/tees"), "--facts", "f.json"},
      {"run", source_path("examples/drawings/drive-shaft.tif"), "--rules", "mechanical", "--show", "text_line,line"}};
  for (std::vector<std::string> job : jobs) {
    job.insert(job.end(), {"--threads", "1"});
    const Outcome one = scratch.linewise(job);
    job.back() = "2";
    CHECK(one.out == scratch.linewise(job).out);
    CHECK((has(one.err, "1500 tee") || has(one.err, "7 dimension")));
  }
}

}  // namespace linewise::test
