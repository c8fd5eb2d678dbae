#include <doctest/doctest.h>

#include <random>

#include "primitives/geometry/moments.hpp"
#include "primitives/learning/classifier.hpp"
#include "primitives/learning/inquiry.hpp"
#include "primitives/learning/tree.hpp"
#include "primitives/learning/validation.hpp"

namespace linewise::test {
namespace {

/// A size near 10, two features that tell four classes apart, and a large one that is noise.
std::vector<Sample> four_clouds(size_t count, unsigned seed, float blur = 0.3F) {
  std::mt19937 random(seed);
  const auto jitter = [&](float size) {
    return size * (float(random() % 1001) + float(random() % 1001) - 1000) / 1000;
  };
  std::vector<Sample> samples;
  for (size_t i = 0; i < count; ++i) {
    const auto across = float(i % 2);
    const auto down = float(i >> 1 & 1);
    samples.push_back(
        {std::string(1, char('a' + i % 4)), {10 + jitter(1), across + jitter(blur), down + jitter(blur), jitter(500)}});
  }
  return samples;
}

size_t count_right(const Predictor& predict) {
  const std::vector<Sample> fresh = four_clouds(200, 99);
  return std::count_if(fresh.begin(), fresh.end(), [&](const Sample& own) {
    const std::vector<Vote> votes = predict(own.values);
    return !votes.empty() && votes.front().label == own.label;
  });
}

}  // namespace

TEST_CASE("neighbours, a network and a tree each learn classes beside a feature that is noise") {
  const std::vector<Sample> samples = four_clouds(160, 1);
  const Classifier classifier(samples, {});
  CHECK(count_right([&](const Features& values) { return classifier.by_neighbours(values); }) == 200);
  CHECK(count_right([&](const Features& values) { return classifier.by_network(values); }) == 200);
  const DecisionTree tree = induce_tree(samples, {});
  CHECK(tree.leaves.size() == 4);
  CHECK(count_right([&](const Features& values) { return tree.votes(values); }) == 200);
  CHECK(tree.votes({40, 0, 0, 0}).empty());
  CHECK(Classifier({}, {}).by_network({1}).empty());
}

TEST_CASE("a network learns what no single cut can tell") {
  std::vector<Sample> samples = four_clouds(80, 1);
  for (Sample& own : samples) own.label = own.label == "a" || own.label == "d" ? "same" : "other";
  const Perceptron network(samples);
  CHECK(network.votes({10, 1, 1, 0}).front().label == "same");
  CHECK(network.votes({10, 0, 1, 0}).front().label == "other");
}

TEST_CASE("the cuts that are tried are those of Lu's three heuristics") {
  std::vector<Sample> samples;
  for (const char label : std::string("aababbccbc"))
    samples.push_back({std::string(1, label), {0.5F + float(samples.size())}});
  const auto tried = [&](TreeOptions::Cuts cuts) { return induce_tree(samples, {cuts, 1}).cuts_tried; };
  CHECK(tried(TreeOptions::Cuts::H1) == 6);
  CHECK(tried(TreeOptions::Cuts::H2) == 4);
  CHECK(tried(TreeOptions::Cuts::H3) == 2);
}

TEST_CASE("a mixed leaf has the share of its class as certainty") {
  const std::vector<Sample> samples{{"a", {1.5}}, {"a", {1.5}}, {"a", {1.5}}, {"b", {1.5}}, {"b", {2.5}}};
  const std::vector<Vote> votes = induce_tree(samples, {}).votes({1.5});
  CHECK(votes.front().label == "a");
  CHECK(votes.front().share == 0.75);
  CHECK(induce_tree(four_clouds(40, 1), {TreeOptions::Cuts::H1, 1}).leaves.size() == 2);
  CHECK(roundest({0.27, 0.34}) == 0.3);
}

TEST_CASE("thinned or compressed, few samples do the work of all") {
  const std::vector<Sample> samples = four_clouds(400, 1);
  const Metric metric = fit_metric(samples);
  Neighbours balls(metric);
  for (const auto& [centre, radius] : hyperballs(samples, metric))
    balls.add({samples[centre].label, samples[centre].values, radius});
  Neighbours thinned(metric);
  for (const size_t kept : informative_samples(samples)) thinned.add(samples[kept]);
  for (const Neighbours* own : {&balls, &thinned}) {
    CHECK(own->size() < 160);
    CHECK(count_right([&](const Features& values) { return own->votes(values); }) == 200);
  }
}

TEST_CASE("an inquiry that is kept up step by step equals one that starts afresh") {
  const std::vector<Sample> samples = four_clouds(120, 3);
  Inquiry running;
  Inquiry fresh;
  for (const Sample& own : samples) CHECK(running.add_row(own.values) == fresh.add_row(own.values));
  std::vector<Sample> taught;
  for (size_t i = 0; i < 40; ++i) {
    if (running.would_learn(i, samples[i].label)) running.teach(taught.emplace_back(samples[i]));
    running.note_answered(i);
  }
  fresh.restart(taught, {});
  for (size_t i = 0; i < 40; ++i) fresh.note_answered(i);
  for (size_t i = 0; i < samples.size(); ++i) {
    CHECK(running.remoteness(i) == fresh.remoteness(i));
    CHECK(running.votes(i).front().share == fresh.votes(i).front().share);
  }
  CHECK(running.remoteness(7) == 0);
}

TEST_CASE("farthest first spreads out") {
  const Metric plain{{1}};
  const std::vector<Features> places{plain.place({0}), plain.place({1}), plain.place({10}), plain.place({4})};
  CHECK(farthest_first(places, 9) == std::vector<size_t>{0, 2, 3, 1});
}

TEST_CASE("cross-validation holds copies out together, and counts confusions") {
  const std::vector<Sample> samples{{"a", {1}}, {"a", {1}}, {"a", {9}}, {"b", {8}}, {"b", {8.2F}}, {"c", {50}}};
  const Validation outcome = cross_validate(samples, {"p", "p", "q", "r", "s", "t"}, [](std::span<const Sample> some) {
    return [known = Neighbours({{1}}, some)](const Features& values) { return known.votes(values); };
  });
  CHECK(outcome.tried == 5);
  CHECK(outcome.right == 2);
  CHECK(outcome.confusions.at({"a", "b"}) == 3);
}

TEST_CASE("moments have their textbook values, and only a mirror changes the twist") {
  const InkMoments square(Shape::rectangle(0.4, {0, 60}, {0, 60}));
  CHECK(square.gyration() == doctest::Approx(60 / std::sqrt(6.0)).epsilon(0.01));
  CHECK(square.central(2, 0) == doctest::Approx(0.5).epsilon(0.02));
  CHECK(square.within(1) == doctest::Approx(kPi / 6).epsilon(0.02));
  CHECK(std::abs(square.harmonic(2, 2)) < 0.01);
  CHECK(std::abs(InkMoments(Shape::path({{0, 0}, {30, 40}})).harmonic(2, 2)) > 0.98);
  const auto twist = [](double turn, double mirror) {
    std::vector<Point> zed{{-7, -8}, {7, -8}, {-7, 8}, {7, 8}};
    for (Point& p : zed) p = unit_at(turn) * (mirror * p.x) - left_of(unit_at(turn)) * p.y;
    const InkMoments own(Shape::path(zed));
    return std::imag(own.harmonic(2, 3) * std::conj(own.harmonic(2, 0)));
  };
  CHECK(std::abs(twist(0, 1)) > 0.005);
  CHECK(twist(2, 1) == doctest::Approx(twist(0, 1)).scale(0).epsilon(0.1));
  CHECK(twist(1, -1) == doctest::Approx(-twist(0, 1)).scale(0).epsilon(0.1));
}

}  // namespace linewise::test
