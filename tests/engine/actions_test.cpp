#include <doctest/doctest.h>

#include "tests/support/scratch.hpp"
#include "tests/support/trial.hpp"

namespace linewise::test {
namespace {

constexpr const char* kItem = "input item(name: symbol)\n";

std::string at(const char* name, double x) { return item(name, {{x, 0}}); }

}  // namespace

TEST_CASE("rules fire by phase, then priority, then recency") {
  Trial trial(std::string(kItem) + R"(
    phases early, late
    ruleset c { rule r when true then message "no phase" }
    ruleset b in phase late priority -1 { rule r when true then message "late" }
    ruleset a in phase early {
      rule second priority 2 when p: item then message p.name
      rule first priority 1 when true then message "first"
    })");
  CHECK(trial.run(at("old", 0) + "," + at("new", 0)).messages == Lines{"first", "new", "old", "late", "no phase"});
}

TEST_CASE("a conclusion has its justification, and goes with its support") {
  Trial trial(std::string(kItem) + R"(
    mode pair(gap: length)
    mode wide on pair
    ruleset s {
      rule pairs when p: item  q: item where x(q) > x(p)  let gap = distance(p, q) then make pair(gap: gap) from p, q confidence 0.7
      rule wide when w: pair where w.gap > 5px then mark w as wide
    })");
  trial.run(at("a", 0) + "," + at("b", 9));
  const Justification why = trial.engine.justification(2).value_or(Justification());
  CHECK(trial.program.rule_name(why.rule) == "s.pairs");
  CHECK(why.premises == std::vector<FactId>{1, 0});
  CHECK(why.bindings.at(2).first == "gap");
  CHECK(why.bindings.at(2).second.number() == 9);
  CHECK(trial.board.fact(2).confidence == 0.7);
  CHECK_FALSE(trial.engine.justification(0).has_value());
  CHECK(trial.all("wide").size() == 1);
  CHECK(trial.withdraw(0).all("pair").empty());
  CHECK(trial.all("wide").empty());
}

TEST_CASE("negation and aggregates are kept true as elements come and go") {
  Trial trial(std::string(kItem) + R"(
    mode alone
    mode total(n: number)
    ruleset s {
      rule alone when p: item  no q: item where near(p, q, 5px) then mark p as alone
      rule total when true then make total(n: count(p: alone))
    })");
  CHECK(trial.run(at("a", 0)).all("total") == Lines{"1"});
  const auto second = static_cast<ElementId>(trial.board.element_count());
  CHECK(trial.run(at("b", 1)).all("total") == Lines{"0"});
  CHECK(trial.withdraw(second).all("alone") == Lines{"#0"});
  CHECK(trial.all("total") == Lines{"1"});
}

TEST_CASE("marks that only support each other fall together") {
  Trial trial(std::string(kItem) + R"(
    mode wet
    ruleset s {
      rule spring when p: item where p.name == spring then mark p as wet
      rule flow when p: wet  q: item where near(p, q, 5px) then mark q as wet
    })");
  CHECK(trial.run(at("spring", 0) + "," + at("b", 4) + "," + at("c", 8)).all("wet").size() == 3);
  CHECK(trial.withdraw(0).all("wet").empty());
}

TEST_CASE("of rival claims the best stands, and the loser returns when it goes") {
  Trial trial(std::string(kItem) + R"(
    mode owner(name: symbol)
    ruleset s {
      rule claim when piece: item where piece.name == part  p: item
      then make owner(name: p.name) claims piece confidence 1 - distance(p, piece) / 100px
    })");
  CHECK(trial.run(at("part", 0) + "," + at("near", 10) + "," + at("far", 50)).all("owner") == Lines{"near"});
  const Conclusion& loser = trial.engine.conclusions().front();
  CHECK(loser.attributes.front().text() == "far");
  CHECK(trial.board.attributes(loser.yields_to).front().text() == "near");
  CHECK(trial.withdraw(1).all("owner") == Lines{"far"});
}

TEST_CASE("a claim does not contest the conclusion that it rests on") {
  Trial trial(std::string(kItem) + R"(
    mode first on item  mode second on item
    ruleset s {
      rule one when p: item then mark p as first claims p confidence 0.5
      rule two when p: first then mark p as second claims p
    })");
  CHECK(trial.run(at("a", 0)).all("first").size() == 1);
  CHECK(trial.all("second").size() == 1);
}

TEST_CASE("a rule that forbids what follows from it is stopped and named") {
  CHECK(has(error_of([] {
              Trial(std::string(kItem) + R"(mode a  mode b
                ruleset s { rule one when p: item  no q: b then make a from p
                            rule two when p: a then make b from p })")
                  .run(at("a", 0));
            }),
            "rule 's.one' keeps undoing itself: it forbids the mode 'b', which rule 's.two' gives"));
}

TEST_CASE("attributes and parameters may be lists") {
  Trial trial(std::string(kItem) + R"(
    define twice(sizes: [length]) = [2 * each_size for each_size in sizes]
    define unit() = 1px
    mode row(members: [item], sizes: [length])
    ruleset s { rule r when let found = collect(p: item) then make row(members: found, sizes: twice([unit(), 2px])) })");
  CHECK(trial.run(at("a", 0) + "," + at("b", 9)).all("row") == Lines{"[#0, #1] [2px, 4px]"});
}

TEST_CASE("a rule's own conclusion does not defeat it") {
  Trial trial(std::string(kItem) + "mode one ruleset s { rule r when p: item  no q: one then make one from p }");
  CHECK(trial.run(at("a", 0) + "," + at("b", 9)).all("one").size() == 1);
  CHECK(trial.withdraw(1).all("one").size() == 1);
}

TEST_CASE("groups are the closure of their ties, and follow them") {
  Trial trial(std::string(kItem) + R"(
    mode cluster
    mode sized(n: number) on cluster
    ruleset s {
      rule tie when p: item  q: item where near(p, q, 5px) then group p, q into cluster
      rule size when c: cluster then mark c as sized(n: count(parts(c)))
    })");
  CHECK(trial.run(at("a", 0) + "," + at("b", 4) + "," + at("c", 12) + "," + at("d", 16) + "," + at("e", 99))
            .all("sized") == Lines{"2", "2"});
  const auto bridge = static_cast<ElementId>(trial.board.element_count());
  CHECK(trial.run(at("f", 8)).all("sized") == Lines{"5"});
  CHECK(trial.withdraw(bridge).all("sized") == Lines{"2", "2"});
}

TEST_CASE("a change wakes only the matches that read what changed") {
  Trial trial(R"(
    input buffer(name: string, n: number)
    mode shown(n: number)
    ruleset s {
      rule greet when b: buffer then message b.name
      rule show when b: buffer then make shown(n: b.n)
      rule step priority 1 when b: buffer where b.n < 3 then change b.n = b.n + 1
    })");
  trial.run(R"({"class": "buffer", "name": "hello", "n": 0})");
  CHECK(trial.messages == Lines{"hello"});
  CHECK(trial.all("buffer") == Lines{"hello 3"});
  CHECK(trial.all("shown") == Lines{"3"});
  CHECK(trial.engine.firings() == std::vector<size_t>{1, 4, 3});
}

TEST_CASE("all of a firing's values are worked out before any change") {
  Trial trial(
      "input p(a: number, b: number) ruleset s { rule r when p: p where p.a < p.b then change p.a = p.b, p.b = p.a }");
  CHECK(trial.run(R"({"class": "p", "a": 1, "b": 2})").all("p") == Lines{"2 1"});
}

TEST_CASE("unmark and remove take away, and what a lasting rule concluded stays") {
  Trial trial(std::string(kItem) + R"(
    mode seen
    mode note(name: symbol)
    ruleset s {
      rule see when p: item then mark p as seen
      rule again when p: item then mark p as seen
      rule note lasting when p: seen, item then make note(name: p.name)
      rule forget priority 1 when p: seen, item where p.name == a then unmark p as seen
      rule drop priority 1 when p: item where p.name == b then remove p
    })");
  trial.run(at("a", 0) + "," + at("b", 0) + "," + at("c", 0));
  CHECK(trial.all("item") == Lines{"a", "c"});
  CHECK(trial.all("seen") == Lines{"#2"});
  CHECK(trial.all("note") == Lines{"a", "b", "c"});
}

TEST_CASE("a lasting rule fires again once a negation has failed and come true, but not for another exemplar") {
  Trial trial(std::string(kItem) + R"(
    ruleset s {
      rule empty lasting when no p: item then message "empty"
      rule some lasting when exists p: item then message "some"
    })");
  trial.run().run(at("a", 0) + "," + at("b", 0));
  CHECK(trial.withdraw(0).messages == Lines{"empty", "some"});
  CHECK(trial.withdraw(1).messages == Lines{"empty", "some", "empty"});
}

TEST_CASE("entering a phase closes the earlier ones, and halt ends the run") {
  Trial trial(R"(
    phases one, two, three
    mode token
    ruleset a in phase one {
      rule skip when true then message "one" enter phase three
      rule never priority 1 when true then message "closed"
    }
    ruleset b in phase two { rule r when true then message "reopened" halt }
    ruleset c in phase three {
      rule back when true then message "three" enter phase two
      rule never priority 1 when true then message "halted"
    })");
  CHECK(trial.run().messages == Lines{"one", "three", "reopened"});
}

TEST_CASE("a runaway pack is stopped with the names of the looping rules") {
  const std::string rules = R"(mode ping(n: number) mode pong(n: number)
ruleset s {
  rule start when true then make ping(n: 0)
  rule serve when p: ping then make pong(n: p.n + 1)
  rule reply when p: pong then make ping(n: p.n + 1)
})";
  CHECK(error_of([&] { Trial(rules).run("", {2000}); }) ==
        "<text>:4:8: error: the rules used up their budget of 2000 firings without coming to rest; still firing: "
        "s.serve, s.reply");
  CHECK(has(error_of([&] { Trial(rules).run("", {0, 50}); }), "budget of 50 new elements"));
  CHECK(
      has(error_of([] {
            Trial("ruleset s { rule wide when each a in [1, 2, 3] each b in [a, a, a] then halt }").run("", {0, 0, 5});
          }),
          "rule 's.wide' has too many combinations"));
}

TEST_CASE("what would overflow or never end becomes none") {
  CHECK(value_of("ahead(point(0, 0), 999999999999px)") == "none");
  CHECK(has(error_of([] { value_of("[[[[1]]]]"); }), "lists can be nested at most three deep"));
  Trial trial(R"(input b(s: string) ruleset s { rule r when b: b then change b.s = b.s + b.s })");
  CHECK(trial.run(R"({"class": "b", "s": "x"})").all("b") == Lines{"none"});
}

}  // namespace linewise::test
