#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/canvas.hpp"
#include "tests/support/result.hpp"
#include "tests/support/trial.hpp"
#include "tools/api/trace.hpp"

namespace linewise::test {
namespace {

/// A pack whose primitives are given as facts, each with the name of what it looks like.
class Map {
 public:
  explicit Map(const std::string& network, const std::string& rules = "") {
    scratch.write("p/knowledge.yaml", "constants:\n  network.area: around((0, 0), 999px)\nnetwork:\n" + network);
    scratch.write("p/a.rules", "input item(name: symbol)\ndefine looks(it: item) = string(it.name)\n" + rules);
  }

  Run start(const Lines& items, std::vector<std::string> settings = {}) const {
    Input input;
    input.facts = {"facts", fmt::format("[{}]", fmt::join(items, ","))};
    input.record = true;
    return Pack(scratch.path("p"), {{}, std::move(settings)}).start(std::move(input));
  }

  /// Each object as its class and the x of its start, sorted; a rejection with its reason.
  Lines found(const Lines& items, std::vector<std::string> settings = {}) const {
    Run run = start(items, std::move(settings));
    run.finish();
    Lines all;
    for (const Object& object : run.objects()) {
      all.push_back(fmt::format("{} {}", object.class_name, object.shape->points.front().x));
      if (object.attributes.contains("reason"))
        all.back() += fmt::format(": {}", object.attributes.at("reason").text());
    }
    std::sort(all.begin(), all.end());
    return all;
  }

  /// The first line of the error or of the first warning, less the folder.
  std::string complaint() const {
    const std::string said = scratch.linewise({"check", "p"}).err;
    return said.substr(0, said.find('\n'));
  }

  Scratch scratch;
};

/// Notes each search's turn: what it labelled, and the searches that wait after it.
class SearchLog : public Observer {
 public:
  SearchLog(const Program& program, const Blackboard& board) : program_(program), board_(board) {}

  void posted(FactId fact) override {
    const std::string& mode = program_.modes[board_.fact(fact).mode].name;
    if (mode.starts_with("search_for_")) {
      const double priority = board_.attributes(fact).front().number();
      waiting_.emplace(std::pair(priority, board_.fact(fact).element), fmt::format("{}{}", mode.substr(11), priority));
    } else if (mode.starts_with("provisional_")) {
      outcome_ = mode.substr(12);
    } else if (mode == "searched") {
      finish();
      CHECK(waiting_.begin()->first.second == board_.fact(fact).element);
      waiting_.erase(waiting_.begin());
      outcome_ = "nothing";
    }
  }

  const Lines& finish() {
    std::string line = outcome_ + ":";
    for (const auto& entry : waiting_) line += fmt::format(" {}", entry.second);
    events_.push_back(line);
    return events_;
  }

 private:
  const Program& program_;
  const Blackboard& board_;
  std::map<std::pair<double, ElementId>, std::string> waiting_;
  std::string outcome_ = "start";
  Lines events_;
};

constexpr const char* kStreet = R"(  start: [pipe]
  objects:
    pipe: {from: item, looks: "pipe"}
    arrow: {from: item, looks: "arrow"}
    point: {from: item, looks: "point", sweep: false}
    house: {from: item, looks: "house", sweep: false}
  relations:
    - {from: pipe, to: arrow, priority: 4, within: 5px, test: perpendicular}
    - {from: arrow, to: point, type: essential, priority: 6, within: 30px, about: arrows have sizes}
    - {from: arrow, to: house, priority: 5, within: 5px}
)";

std::string level(const char* name, double x, double y) { return item(name, {{x, y}, {x + 100, y}}); }
std::string plumb(const char* name, double x, double y) { return item(name, {{x, y}, {x, y + 100}}); }

}  // namespace

TEST_CASE("the searches of den Hartog's example come in his order") {
  const Map map(R"(  objects:
    pipe: {from: item, looks: "pipe", sweep: false}
    arrow: {from: item, looks: "arrow", sweep: false}
    point: {from: item, looks: "point", sweep: false}
    digit: {from: item, looks: "digit", sweep: false}
    dash: {from: item, looks: "dash", sweep: false}
    house: {from: item, looks: "house", sweep: false}
  relations:
    - {from: point, to: digit, type: essential, priority: 1, within: 10px}
    - {from: point, to: dash, priority: 1, within: 10px}
    - {from: arrow, to: point, type: essential, priority: 2, within: 30px}
    - {from: pipe, to: pipe, priority: 3, within: 5px, angle: ..5deg}
    - {from: pipe, to: arrow, priority: 4, within: 5px, angle: [85deg, 95deg]}
    - {from: arrow, to: house, priority: 5, within: 5px}
    - {from: house, to: house, priority: 6, within: 5px}
)",
                "ruleset operator { rule selects when true then search pipe in (10px, 0) priority 3 }");
  Run run = map.start({level("pipe", 0, 0), level("pipe", 102, 0), plumb("arrow", 50, 2), item("point", {{65, 50}}),
                       item("digit", {{65, 43}}), item("dash", {{65, 57}}), level("house", 50, 104),
                       plumb("house", 152, 104)});
  const Pack pack(map.scratch.path("p"));
  SearchLog log(pack.program(), run.board());
  run.finish(&log);
  CHECK(log.finish() == Lines{"start: pipe3", "pipe: pipe3 arrow4", "pipe: pipe3 arrow4 arrow4",
                              "nothing: arrow4 arrow4", "arrow: point2 arrow4 house5",
                              "point: digit1 dash1 arrow4 house5", "digit: dash1 arrow4 house5", "dash: arrow4 house5",
                              "nothing: house5", "house: house6", "house: house6", "nothing:"});
  CHECK(run.objects().size() == 8);
}

TEST_CASE("a rejection takes back what rested on it alone, and says why") {
  const Map map(kStreet);
  Lines items{level("pipe", 0, 0), plumb("arrow", 10, 2), level("house", 11, 104)};
  CHECK(map.found(items) == Lines{"pipe 0", "rejection 10: no point was found: arrows have sizes"});
  items.insert(items.end(), {plumb("arrow", 90, 2), item("point", {{100, 50}})});
  CHECK(map.found(items) ==
        Lines{"arrow 90", "house 11", "pipe 0", "point 100", "rejection 10: no point was found: arrows have sizes"});

  Run run = map.start({level("pipe", 0, 0), plumb("arrow", 10, 2), level("house", 11, 104)});
  run.finish();
  Trace::save(run, map.scratch.path("a.trace"));
  const std::string why = map.scratch.linewise({"why-not", "a.trace", "house", "--at", "60,104"}).out;
  CHECK_MESSAGE(has(why.substr(0, why.find('\n')), "rejected_arrow"), why);
  CHECK(has(why, "p/knowledge.yaml:"));
  CHECK(has(map.scratch.linewise({"trace", "a.trace"}).out, "+ search_for_point #"));
}

TEST_CASE("the last sweep resumes where a miss broke the chain, and context can be switched off") {
  const Map map(kStreet);
  const Lines items{plumb("arrow", 10, 2), item("point", {{20, 50}}), level("house", 11, 104),
                    level("house", 500, 104)};
  CHECK(map.found(items) == Lines{"arrow 10", "house 11", "point 20"});
  CHECK(map.found(items, {"network.sweep=false"}).empty());
  CHECK(map.found(items, {"network.context=false"}) == Lines{"arrow 10", "house 11", "house 500", "point 20"});
}

TEST_CASE("a negative relation rejects, and an essential one at the ends needs both") {
  const Map map(R"(  start: [pipe, house]
  objects:
    pipe: {from: item, looks: "pipe"}
    house: {from: item, looks: "house"}
    well: {from: item, looks: "well", sweep: false}
  relations:
    - {from: pipe, to: house, type: negative, within: 16px}
    - {from: pipe, to: well, type: essential, at: ends, as: well}
)");
  const Lines items{level("pipe", 0, 0),      item("well", {{0, 0}}),   item("well", {{100, 0}}),
                    level("pipe", 200, 0),    item("well", {{200, 0}}), level("pipe", 400, 0),
                    item("well", {{400, 0}}), item("well", {{500, 0}}), level("house", 401, 10)};
  CHECK(map.found(items) == Lines{"house 401", "pipe 0", "rejection 200: no well was found",
                                  "rejection 400: a house is too near", "well 0", "well 100"});
  Run run = map.start(items);
  run.finish();
  const auto pipe = features(run.geojson(), "pipe").at(0)["properties"];
  const auto wells = features(run.geojson(), "well");
  CHECK(std::minmax(pipe["well_start"], pipe["well_end"]) == std::minmax(wells.at(0)["id"], wells.at(1)["id"]));
}

TEST_CASE("a pack alters the network that it extends key by key") {
  const Map map(kStreet);
  map.scratch.write("q/knowledge.yaml",
                    "extends: p\nnetwork:\n  objects:\n    house: {length: ..50px}\n"
                    "  relations:\n    - {name: arrow_point, type: none}\n");
  map.scratch.write("facts.json",
                    fmt::format("[{},{},{}]", level("pipe", 0, 0), plumb("arrow", 10, 2), level("house", 11, 104)));
  const std::string result = map.scratch.linewise({"run", "--facts", "facts.json", "--rules", "q"}).out;
  CHECK(features(result, "arrow").size() == 1);
  CHECK(features(result, "house").empty());
}

TEST_CASE("mistakes and contradictions in a network are placed in its YAML") {
  const auto complaint = [](const std::string& objects, const std::string& relations) {
    return Map(fmt::format("  start: [a]\n  objects:\n    a: {{from: item}}\n    {}\n  relations:\n    - {}\n", objects,
                           relations))
        .complaint();
  };
  const std::string b = "b: {from: circle}";
  const std::string joined = "{from: a, to: b}";
  CHECK(has(complaint(b, joined), "no errors, no warnings"));
  CHECK(complaint("b: {from: circel}", joined) ==
        "p/knowledge.yaml:7:15: error: unknown mode 'circel'; did you mean 'circle'?");
  CHECK(complaint("b: {from: circle, raduis: 1mm..}", joined) ==
        "p/knowledge.yaml:7:23: error: 'raduis' is neither a key nor a measure of an element; did you mean 'radius'?");
  CHECK(complaint("b: {from: circle, radius: 2mm}", joined) ==
        "p/knowledge.yaml:7:31: error: no measure is exact: give a range, such as ..2mm or 2mm..");
  CHECK(complaint("b: {from: circle, radius: 2letter..1pen}", joined) ==
        "p/knowledge.yaml:7:31: error: nothing lies in this range: its start is above its end");
  CHECK(has(complaint("b: {from: circle, radius: 2deg..}", joined), "p/knowledge.yaml:7:23: error: "));
  CHECK(complaint(b, "{from: a, to: b, test: lenght(it) > 1mm}") ==
        "p/knowledge.yaml:9:30: error: unknown function 'lenght'; did you mean 'length'?");
  CHECK(has(complaint(b, "{from: a, to: b, test: near(it, source)}"), "put quotes round a value that has a comma"));
  CHECK(has(complaint(b, "{from: a, to: b, within: 0,5mm}"), "write decimals with a point"));
  CHECK(complaint(b, "{from: a, to: bb}") == "p/knowledge.yaml:9:21: error: the network has no object 'bb'");
  CHECK(has(complaint(b, "{from: a, to: b, repair: faint}"), "9:32: error: unknown name 'recipe.faint'"));
  CHECK(
      has(complaint(b, "{from: b, to: a}"), "7:5: warning: no search reaches 'b', so only the last sweep can find it"));
  CHECK(
      has(complaint(
              b, "{from: a, to: b, type: essential, within: 1mm}\n    - {from: b, to: a, type: negative, within: 2mm}"),
          "10:8: error: this forbids what 'a_b' at p/knowledge.yaml:9:8 demands, so no a can stand"));
  CHECK(
      has(complaint(
              b, "{from: a, to: b, type: essential, within: 3mm}\n    - {from: a, to: b, type: negative, within: 2mm}"),
          "no errors"));
}

TEST_CASE("check draws the network, and prints the rules that it stands for") {
  const Map map(kStreet);
  const std::string picture = map.scratch.linewise({"check", "p", "--graph", "-"}).out;
  CHECK(has(picture, R"("pipe" [label="pipe\nlooks: pipe", peripheries=2])"));
  CHECK(has(picture, R"("arrow" -> "point" [label="essential, priority 6\nwithin: 30px", style=bold])"));
  CHECK(has(map.scratch.linewise({"check", "p", "--expand"}).out,
            "search point(relation: \"arrow_point\") in region priority 6"));
}

TEST_CASE("a failed search is repaired by its recipe, and a direct one does not wait to fail") {
  const Scratch scratch;
  scratch.write("a.pgm", Canvas(500, 300)
                             .line({20, 150}, {250, 150}, 9)
                             .line({250, 150}, {450, 50}, 3, 236)
                             .line({250, 150}, {250, 280}, 3)
                             .pgm());
  const auto count = [&](const char* features_asked, const char* way, const char* setting) {
    scratch.write("p/knowledge.yaml", fmt::format(R"(recipes:
  faint: [median(3px), bernsen(15px, 4%)]
network:
  start: [main]
  objects:
    main: {{from: line, width: 7px..}}
    branch: {{from: line, {}, sweep: false}}
  relations:
    - {{from: main, to: branch, type: essential, at: an_end, within: 20px, {}: faint, margin: 200px}}
)",
                                                  features_asked, way));
    return features(scratch.linewise({"run", "a.pgm", "--rules", "p", "--set", setting}).out, "branch").size();
  };
  CHECK(count("length: 150px..", "repair", "network.repair=true") == 1);
  CHECK(count("length: 150px..", "repair", "network.repair=false") == 0);
  CHECK(count("length: 100px..", "repair", "network.repair=true") == 1);
  CHECK(count("length: 100px..", "direct", "network.repair=true") == 2);
}

TEST_CASE("rules search and answer by themselves, lowest number first and then in order") {
  Trial trial(R"(input item(name: symbol)
    ruleset s in phase searching {
      rule ask when true then search item in (20px, 0) priority 2  search item in (10px, 0) priority 1  search item in (30px, 0) priority 2
      rule answer priority -1 when region: search_for_item, searched  x: item where near(x, region) then message x.name
    })");
  CHECK(trial.run(fmt::format("{},{},{}", item("c", {{30, 0}}), item("a", {{10, 0}}), item("b", {{20, 0}}))).messages ==
        Lines{"a", "b", "c"});
  CHECK(has(error_of([] { Trial("ruleset s { rule r when true then search wel in (0, 0) }"); }),
            "1:42: error: unknown mode 'wel'"));
  CHECK(has(Trial("ruleset s { rule r when true then search line in (0, 0) }").program.warnings.at(0),
            "nothing answers this search"));
}

}  // namespace linewise::test
