// What users wrote for the first release, and what that release stored, goes on working.
#include <doctest/doctest.h>

#include <set>

#include "primitives/support/digest.hpp"
#include "primitives/support/files.hpp"
#include "tests/support/scratch.hpp"
#include "tools/api/linewise.hpp"

namespace linewise::test {
namespace {

using Texts = std::multiset<std::string>;

std::string stored(const std::string& name) { return source_path("tests/data/edition-1/" + name); }

Texts texts_of(const Run& run, const std::string& name, const std::string& attribute = "text") {
  Texts texts;
  for (const Object& object : run.objects(name)) texts.emplace(object.attributes.at(attribute).text());
  return texts;
}

}  // namespace

TEST_CASE("edition 1 is as it was released, and each of its packs compiles without a warning") {
  const std::filesystem::path edition = source_path("rules/editions/1");
  std::string all;
  for (const auto& pack : entries_of(edition)) {
    for (const auto& file : entries_of(pack)) all += file.lexically_relative(edition).string() + read_file(file);
    CHECK_MESSAGE(Pack(pack).program().warnings.empty(), pack);
  }
  CHECK(digest_of(all) == "25a32833adb832b9");
}

TEST_CASE("a pack of the first release that builds on common's text rules reads as it did") {
  const Run run = Pack(stored("captions")).run({source_path("tests/data/lettering.png")});
  const Texts sizes = texts_of(run, "size_caption");
  for (const char* text : {"R17", "⌀47,5", "0.85", "96", "14.25", "3,05", "⌀100", "15.50", "16.00"})
    CHECK_MESSAGE(sizes.count(text) == 1, text);
  CHECK(texts_of(run, "word_caption") == Texts{"STEEL TITLE"});
  REQUIRE(run.objects("tally").size() == 1);
  CHECK(run.objects("tally")[0].attributes.at("rows").number() == 2);
  CHECK(run.objects("open_end").empty());
}

TEST_CASE("a pack of the first release that extends mechanical finds what it did") {
  const Run run = Pack(stored("workshop")).run({source_path("examples/drawings/drive-shaft.tif")});
  const Texts sizes{"6.00", "1.750", "⌀1.000", "⌀.750", "⌀.250"};
  CHECK(texts_of(run, "dimension") == sizes);
  CHECK(texts_of(run, "seen_figure") == sizes);
  CHECK(texts_of(run, "large_size") == Texts{"6.00"});
  CHECK(run.objects("note").empty());
}

TEST_CASE("a pack of the first release that extends a map pack passes its test") {
  const Outcome outcome = Scratch().linewise({"test", stored("survey")});
  CHECK_MESSAGE(outcome.err.ends_with("1 passed, 0 failed\n"), outcome.out, outcome.err);
}

TEST_CASE("a trace of the first release opens whole, and says why and why not") {
  const std::string trace = stored("workshop.trace");
  const Scratch scratch;
  const Outcome all = scratch.linewise({"trace", trace, "-o", "report.html"});
  CHECK(all.err == "in all: steps: 1216, retracted: 5, lost claims: 91, messages: 0\n");
  const std::string why = scratch.linewise({"why", trace, "1174"}).out;
  CHECK_MESSAGE(has(why, "size.value = 6, needs > 2"), why);
  const std::string reading = scratch.linewise({"why", trace, "1179", "--depth", "9"}).out;
  for (const char* part : {"workshop.seen", "figures.one_row", "strings.row_of_characters", "\"6.00\""})
    CHECK_MESSAGE(has(reading, part), part);
  const std::string why_not = scratch.linewise({"why-not", trace, "large_size", "--element", "1170"}).out;
  CHECK_MESSAGE(has(why_not, "size.value = 1.75, needs > 2; constant workshop.largest, workshop/knowledge.yaml:7"),
                why_not);
}

TEST_CASE("examples and answers of the first release still hold, though their classes have the names of built-ins") {
  const std::string image = source_path("examples/drawings/latch.png");
  const Texts guesses = texts_of(Pack(stored("letters")).run({image}), "guess", "label");
  CHECK(guesses.count("tip") == 4);
  CHECK(guesses.count("lettering") >= 8);

  const Scratch scratch;
  std::filesystem::copy(stored("letters"), scratch.path("letters"));
  std::filesystem::copy(stored("latch.review"), scratch.path("answers"));
  const Outcome review =
      scratch.linewise({"review", image, "--rules", "letters", "--answers", "answers", "--export", "-o", "r.json"});
  CHECK_MESSAGE(review.status == 0, review.err);
  CHECK_FALSE(has(review.err, "no longer finds"));
  CHECK(scratch.shell(R"(grep -c '"class":"tip"' r.json; grep -c '"class":"lettering"' r.json)").out == "2\n2\n");
  const Outcome learned = scratch.linewise({"learn", "letters"});
  CHECK_MESSAGE(has(learned.err, "From 3 examples of 2 classes"), learned.err);
  CHECK(has(scratch.read("letters/learned.rules"), "object lettering\nobject tip\n"));
  CHECK(scratch.linewise({"check", "letters"}).status == 0);
}

}  // namespace linewise::test
