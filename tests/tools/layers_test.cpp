#include <doctest/doctest.h>

#include "tests/support/canvas.hpp"
#include "tests/support/result.hpp"

namespace linewise::test {
namespace {

/// A hatched square of 80 px, an empty one, a double line and a single one.
std::string survey_sheet(Point marsh, Point plot, double road, double ditch) {
  Canvas sheet(320, 260);
  for (const Point at : {marsh, plot}) {
    const std::vector<Point> corners{at, at + Point{80, 0}, at + Point{80, 80}, at + Point{0, 80}, at};
    for (size_t i = 1; i < corners.size(); ++i) sheet.line(corners[i - 1], corners[i], 2);
  }
  for (int y = 5; y < 80; y += 5) sheet.line(marsh + Point{0, double(y)}, marsh + Point{80, double(y)}, 1.2, 70);
  for (const double y : {road - 2.5, road + 2.5, ditch}) sheet.line({0, y}, {320, y}, 1.6);
  return sheet.pgm();
}

std::string survey_labels(const std::string& square, const std::string& line, const std::string& more = "") {
  return R"({"type": "FeatureCollection", )" + more + R"("features": [
    {"properties": {"class": "marsh"}, "geometry": {"type": "Polygon", "coordinates": [)" +
         square + R"(]}},
    {"properties": {"class": "road"}, "geometry": {"type": "LineString", "coordinates": )" +
         line + "}}]}";
}

const std::string kInPixels = survey_labels("[[30,20],[110,20],[110,100],[30,100],[30,20]]", "[[0,150],[320,150]]");

void write_survey(const Scratch& scratch, const std::string& labels) {
  scratch.write("pack/knowledge.yaml", "version: 1\nedition: 2\nextends: city-map\n");
  scratch.write("corner.pgm", survey_sheet({30, 20}, {190, 20}, 150, 210));
  scratch.write("corner.geojson", labels);
}

}  // namespace

TEST_CASE("a corner teaches areas and lines, which are found, explained and exported on another sheet") {
  const Scratch scratch;
  write_survey(scratch, kInPixels);
  scratch.write("other.pgm", survey_sheet({200, 150}, {40, 150}, 90, 35));
  const Outcome outcome = scratch.shell(R"sh(linewise learn pack --from corner.geojson --complete
linewise check pack --strict
linewise fmt --check pack/layers.rules
linewise run other.pgm --rules pack -q -o a.geojson -o a.gpkg --trace a.trace
linewise run other.pgm --rules pack -q --threads 1 | cmp - a.geojson
linewise why a.trace --at 240,190 --mode marsh
ogrinfo -q -dialect sqlite -sql 'select ST_IsValid(geom) valid from marsh' a.gpkg)sh");
  REQUIRE_MESSAGE(outcome.status == 0, outcome.out, outcome.err);
  CHECK(has(outcome.out, "taught_layers.marsh"));
  CHECK(has(outcome.out, "sure"));
  CHECK(has(outcome.out, "valid (Integer) = 1"));
  const auto marshes = features(scratch.read("a.geojson"), "marsh");
  REQUIRE(marshes.size() == 1);
  Box box;
  for (const auto& at : marshes[0]["geometry"]["coordinates"][0]) box.add(Point{at[0], at[1]});
  CHECK(distance(box.low, Point{200, 150}) + distance(box.high, Point{280, 230}) < 8);
  const auto roads = features(scratch.read("a.geojson"), "road");
  REQUIRE(roads.size() == 1);
  for (const auto& at : roads[0]["geometry"]["coordinates"]) CHECK(std::abs(double(at[1]) - 90) < 2);

  // The kept crop gives the same model again, even if that was damaged.
  const std::string model = scratch.read("pack/layers/taught.model");
  const std::string rules = scratch.read("pack/layers.rules");
  scratch.write("pack/layers/taught.model", model.substr(0, 500));
  CHECK(has(scratch.shell("linewise check pack").err, "taught.model: error: this model is damaged"));
  REQUIRE(scratch.shell("linewise learn pack").status == 0);
  CHECK((scratch.read("pack/layers/taught.model") == model));
  CHECK(scratch.read("pack/layers.rules") == rules);
}

TEST_CASE("labels in map coordinates are kept in pixels") {
  const Scratch scratch;
  write_survey(scratch,
               survey_labels("[[500060,5699960],[500220,5699960],[500220,5699800],[500060,5699800],[500060,5699960]]",
                             "[[500000,5699700],[500640,5699700]]"));
  CHECK(has(scratch.shell("linewise learn pack --from corner.geojson --complete").err, "none of its labels lies on"));
  scratch.write("corner.wld", "2\n0\n0\n-2\n500001\n5699999\n");
  const Outcome outcome = scratch.shell("linewise learn pack --from corner.geojson --complete --class marsh");
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  CHECK(has(scratch.read("pack/layers/corner.geojson"), "[[30.00,20.00],[110.00,20.00],"));
}

TEST_CASE("labels that cannot teach are refused with the cause, and nothing is written") {
  const Scratch scratch;
  write_survey(scratch, kInPixels);
  CHECK(has(scratch.shell("linewise learn pack --from corner.geojson --class marsh").err,
            "nothing is labelled as other than 'marsh'"));
  scratch.write("corner.geojson", std::string(kInPixels).replace(kInPixels.find("road"), 4, "marsh"));
  CHECK(has(scratch.shell("linewise learn pack --from corner.geojson --complete").err, "both by lines and by areas"));
  CHECK(scratch.shell("ls pack").out == "knowledge.yaml\n");
}

}  // namespace linewise::test
