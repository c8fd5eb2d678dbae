#include <doctest/doctest.h>
#include <fmt/core.h>

#include <numeric>
#include <random>

#include "primitives/raster/quality.hpp"
#include "primitives/support/files.hpp"
#include "tests/support/result.hpp"
#include "tests/support/writing.hpp"

namespace linewise::test {
namespace {

/// Ink and paper at these levels, with Gaussian blur and then Gaussian noise of these standard deviations.
Canvas scanned_with(Canvas canvas, double blur, double noise, double ink = 40, double paper = 220) {
  GreyImage& grey = canvas.grey;
  const int reach = int(std::ceil(3 * blur));
  std::vector<double> weights;
  for (int by = -reach; by <= reach; ++by) weights.push_back(std::exp(-by * by / (2 * blur * blur + 1e-9)));
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (const int down : {0, 1}) {
    const GreyImage before = grey;
    for (int y = 0; y < grey.height(); ++y) {
      for (int x = 0; x < grey.width(); ++x) {
        double sum = 0;
        for (int by = -reach; by <= reach; ++by)
          sum += weights[by + reach] * before.at(x + by * (1 - down), y + by * down);
        grey.row(y)[x] = uint8_t(std::lround(sum / total));
      }
    }
  }
  std::mt19937 random(1);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  std::normal_distribution<double> grain;
  for (int y = 0; y < grey.height(); ++y) {
    for (uint8_t& level : grey.row(y))
      level = uint8_t(std::clamp(std::round(std::lerp(ink, paper, level / 255.0) + noise * grain(random)), 0.0, 255.0));
  }
  return canvas;
}

Canvas broad_bars() {
  Canvas canvas(500, 400);
  for (int i = 0; i < 4; ++i) canvas.line({60 + 100.3 * i, 40}, {61 + 100.3 * i, 360}, 18);
  return canvas;
}

Canvas lettered_at(double height) {
  Canvas canvas(int(22 * height), int(14 * height));
  double y = 0;
  for (const char* text : {"BRACKET 250", "STEEL PLATE", "HOLE 12.5 THRU", "FILLET R4", "SHEET 1 OF 2"})
    write_text(canvas, text, {2 * height, y += 2.4 * height}, height);
  return canvas;
}

std::string advice_for(const std::string& image) {
  const Scratch scratch;
  scratch.write("a.pgm", image);
  scratch.write("pack/a.rules", "object row ruleset s { rule r when a: lettering then make row at a from a }");
  const Outcome outcome = scratch.linewise({"run", "a.pgm", "--rules", "pack"});
  REQUIRE(outcome.status == 0);
  std::string advice = nlohmann::json::parse(outcome.out)["linewise"].value("advice", "");
  CHECK(has(outcome.err, fmt::format("the scan is poor: {}", advice)) == !advice.empty());
  return advice;
}

std::string advice_for(const Canvas& canvas) { return advice_for(canvas.pgm()); }

}  // namespace

TEST_CASE("blur and useful bits are measured on a sheet's own edges") {
  for (const auto& known : {std::pair(0.0, 2.0), {1.0, 4.0}, {2.0, 8.0}, {3.5, 2.0}}) {
    const double blur = known.first;
    const double noise = known.second;
    const ScanQuality quality =
        measure_quality(scanned_with(broad_bars(), blur, noise).sheet()).value_or(ScanQuality{-9, -9});
    INFO(blur, " px and ", noise, " levels measure ", quality.blur, " px and ", quality.bits, " bits");
    CHECK(std::abs(quality.blur - blur) < 0.35);
    CHECK(std::abs(quality.bits - std::log2(180 / (3 * noise))) < 0.4);
  }
  CHECK_FALSE(measure_quality(scanned_with(Canvas(200, 200), 0, 3).sheet()));
  CHECK_FALSE(measure_quality({broad_bars().sheet().ink}));
}

TEST_CASE("the summary blames a scan only if it is poor and has lettering") {
  CHECK(advice_for(scanned_with(lettered_at(24), 0.8, 4)) == "");
  CHECK(advice_for(scanned_with(broad_bars(), 4, 20)) == "");
  CHECK(advice_for(read_file(source_path("examples/drawings/aerial.jpg"))) == "");
  const std::string small = advice_for(lettered_at(7));
  CHECK(small.starts_with("letters are "));
  CHECK(small.ends_with(" px high; scan at 300 dpi"));
  CHECK(advice_for(scanned_with(lettered_at(24), 3, 1)).starts_with("edges are blurred by "));
  CHECK(has(advice_for(scanned_with(lettered_at(24), 0, 9, 130)), "useful grey levels"));
  CHECK(scan_advice(8, {}, 150) == "letters are 8 px high; scan at 400 dpi");
}

}  // namespace linewise::test
