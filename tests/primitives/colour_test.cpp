#include <doctest/doctest.h>

#include "primitives/detectors/ink_probes.hpp"
#include "tests/support/canvas.hpp"

namespace linewise::test {
namespace {

/// A red, a blue and a black line, which run on over a green area, on paper of this colour.
Scan three_lines(const Rgb& paper) {
  const std::array<Rgb, 4> inks{{{200, 235, 160}, {205, 0, 25}, {0, 120, 190}, {10, 10, 10}}};
  Scan scan;
  for (size_t k = 0; k < 3; ++k) {
    Canvas canvas(600, 400);
    canvas.line({450, 100}, {450, 250}, 160, int(inks[0][k]));
    for (int i = 1; i < 4; ++i) canvas.line({30, 70.3 * i}, {570, 72.1 * i}, 3, int(inks[i][k]));
    for (int y = 0; y < 400; ++y) {
      for (uint8_t& level : canvas.grey.row(y)) level = uint8_t(level * paper[k] / 255);
    }
    scan.colour[k] = canvas.grey;
  }
  scan.grey = scan.colour[1];
  return scan;
}

void check_layers(const Sheet& sheet, const std::string& fill) {
  const auto share = [&](const std::string& name, const Shape& shape) {
    const auto layer = std::find_if(sheet.layers.begin(), sheet.layers.end(), [&](auto& l) { return l.name == name; });
    REQUIRE_MESSAGE(layer != sheet.layers.end(), name);
    return ink_share(layer->bits, shape);
  };
  const std::array<std::string, 3> names{"red", "blue", "black"};
  for (int i = 1; i < 4; ++i) {
    const Shape line = Shape::path({{30, 70.3 * i}, {570, 72.1 * i}});
    for (int j = 0; j < 3; ++j) CHECK(std::abs(share(names[j], line) - (i == j + 1 ? 1 : 0)) < 0.05);
  }
  CHECK(share(fill, Shape::path({{400, 110}, {500, 110}})) == 1);
  CHECK(share(fill, Shape::path({{100, 110}, {300, 110}})) == 0);
}

}  // namespace

TEST_CASE("a palette parts the inks, on white or yellowed paper and over a tint") {
  const Palette palette{
      {"black", {0, 0, 0}}, {"red", {203, 0, 23}}, {"blue", {0, 151, 164}}, {"wood", {201, 234, 157}, true}};
  for (const Rgb& paper : {Rgb{255, 255, 255}, Rgb{235, 220, 185}})
    check_layers(prepare_sheet(three_lines(paper), {palette}), "wood");
}

TEST_CASE("without a palette, the colours are found and named") {
  check_layers(prepare_sheet(three_lines({240, 230, 205}), {{}, 6}), "light green");
}

}  // namespace linewise::test
