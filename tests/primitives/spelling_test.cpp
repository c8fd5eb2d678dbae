#include <doctest/doctest.h>

#include <nlohmann/json.hpp>
#include <random>

#include "primitives/text/alphabet.hpp"

namespace linewise::test {
namespace {

/// The chance of each spelling, by going through every path.
std::map<std::vector<int>, double> by_every_path(const std::vector<float>& logits, int classes) {
  const int slots = int(logits.size()) / classes;
  std::map<std::vector<int>, double> chances;
  for (int path = 0; path < std::pow(classes, slots); ++path) {
    std::vector<int> spelt;
    double chance = 1;
    for (int slot = 0, rest = path, last = 0; slot < slots; ++slot, last = rest % classes, rest /= classes) {
      double sum = 0;
      for (int k = 0; k < classes; ++k) sum += std::exp(logits[slot * classes + k]);
      chance *= std::exp(logits[slot * classes + rest % classes]) / sum;
      if (rest % classes != 0 && rest % classes != last) spelt.push_back(rest % classes);
    }
    chances[spelt] += chance;
  }
  return chances;
}

Transcript::Option written_from(const std::string& classes, const ReaderChoice& choice = {}, int apart = 5) {
  static const Weights weights(model_file("reader"));
  const std::vector<std::string> known = nlohmann::json::parse(weights.note("classes"));
  Spelling spelling{{}, {}, 1};
  for (const std::string& one : characters_of(classes)) {
    spelling.classes.push_back(int(std::find(known.begin(), known.end(), one) - known.begin()));
    spelling.slots.push_back(apart * int(spelling.slots.size()));
  }
  return Alphabet(weights).written(spelling, apart * spelling.slots.size(), choice);
}

}  // namespace

TEST_CASE("a beam that is wide enough gives each spelling the chance of all its paths") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 20; ++trial) {
    std::vector<float> logits(size_t{5} * 3);
    for (float& logit : logits) logit = float(random() % 400) / 100;
    const auto wanted = by_every_path(logits, 3);
    const std::vector<Spelling> found = likeliest_spellings(logits, {true, true, true}, 100);
    REQUIRE(found.size() == wanted.size());
    for (const Spelling& spelling : found) CHECK(spelling.chance == doctest::Approx(wanted.at(spelling.classes)));
    CHECK(std::is_sorted(found.begin(), found.end(), [](auto& a, auto& b) { return a.chance > b.chance; }));
  }
}

TEST_CASE("a class that is ruled out leaves its chance to the others") {
  const std::vector<float> logits{9, 0, 0, 0, 9, 8, 9, 0, 0};
  const Spelling best = likeliest_spellings(logits, {true, false, true}, 4).front();
  CHECK(best.classes == std::vector{2});
  CHECK(best.slots == std::vector{1});
  CHECK(best.chance > 0.99);
}

TEST_CASE("accents are joined to their letters, and each word is put into one script") {
  CHECK(written_from(" Gepru\u0308ft  2 ").text == "Geprüft 2");
  CHECK(written_from("Gepru\u0308ft").places.size() == 7);
  CHECK(written_from("ГOCT M8 Ra").text == "ГОСТ M8 Ra");
  CHECK(written_from("кpaи\u0306 oca").text == "край оса");
  CHECK(written_from("\u0308\u0301a").text == "a");
  CHECK(written_from("OCT").text == "OCT");
  CHECK(written_from("OCT", {"", false, true}).text == "ОСТ");
  CHECK(written_from("ГOST").chance < 0.1);
}

TEST_CASE("a wide letter that is marked twice is one, and a narrow one is two") {
  CHECK(written_from("wwall", {}, 3).text == "wall");
  CHECK(written_from("ball 1100").text == "ball 1100");
}

TEST_CASE("a letter among digits is unusual, and a code is not") {
  for (const char* text : {"26/O6/19", "1O", "l5", "Lorenz0", "TlTLE", "InheritanCe"})
    CHECK_MESSAGE(usualness(text) < 0.5, text);
  for (const char* text : {"26/06/19", "IC2", "L33", "M4x0.7", "Title", "2 OFF", "R10"})
    CHECK_MESSAGE(usualness(text) == 1, text);
}

TEST_CASE("readings that differ only in idle spaces are one") {
  std::vector<Transcript::Option> options;
  for (const char* text : {"R 1 5", "R1 5", "R15"}) merge_option(options, {text, 0.25});
  REQUIRE(options.size() == 2);
  CHECK(options[0].chance == 0.5);
}

}  // namespace linewise::test
