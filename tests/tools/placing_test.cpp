// Which source places a sheet, and what it means. GDAL is the reference.
#include <doctest/doctest.h>

#include "tests/support/canvas.hpp"
#include "tests/support/result.hpp"

namespace linewise::test {
namespace {

const std::string kToUtm = "gdal_translate -q -a_srs EPSG:25832 -a_ullr 500000 5700000 500600 5699600 ";
const Point kRingInUtm{500200, 5699860};

/// 300 by 200 pixels, with a circle of radius 40 about (100, 70).
class RingSheet : public Scratch {
 public:
  RingSheet() { write("map.pgm", Canvas(300, 200).circle({100, 70}, 40, 3).line({20, 170}, {280, 170}, 3).pgm()); }

  std::string done(const std::string& script) const {
    const Outcome outcome = shell(script);
    REQUIRE_MESSAGE(outcome.status == 0, script, "\n", outcome.err);
    return outcome.out;
  }
  nlohmann::json ring(const std::string& arguments) const {
    const auto found = features(done("linewise vectorize " + arguments), "circle");
    REQUIRE(found.size() == 1);
    return found.front();
  }
  double miss(const std::string& arguments, Point right) const {
    const auto at = ring(arguments)["geometry"]["coordinates"];
    return distance(Point{at[0], at[1]}, right);
  }
  Point by_gdal(const std::string& file, const std::string& system = "") const {
    const auto at =
        nlohmann::json::parse(done("/usr/bin/python3 -B '" + source_path("tests/tools/place_with_gdal.py").string() +
                                   "' " + file + " 100 70 " + system));
    return {at[0], at[1]};
  }
};

}  // namespace

TEST_CASE("a system of a file's own keeps its datum and its prime meridian") {
  const RingSheet sheet;
  for (const std::string system :
       {"+proj=tmerc +lon_0=10 +x_0=500000 +ellps=intl +towgs84=-87,-98,-121",
        "+proj=tmerc +lon_0=7 +x_0=500000 +ellps=clrk80ign +pm=paris +towgs84=-168,-60,320"}) {
    sheet.done("gdal_translate -q -a_ullr 500000 5700000 500600 5699600 -a_srs '" + system + "' map.pgm map.tif");
    const Point right = sheet.by_gdal("map.tif", "EPSG:32632");
    CHECK(sheet.miss("map.tif --to-crs 32632", right) < 1);
    sheet.write("map.wld", "2\n0\n0\n-2\n500001\n5699999\n");
    sheet.done("gdalsrsinfo -o wkt1 '" + system + "' > map.prj");
    CHECK(sheet.miss("map.pgm --to-crs 32632", right) < 1);
  }
}

TEST_CASE("a conversion that knows no shift between its datums says so") {
  const RingSheet sheet;
  sheet.write("map.wld", "2\n0\n0\n-2\n500001\n5699999\n");
  CHECK(has(sheet.shell("linewise vectorize map.pgm -q --crs '+proj=utm +zone=32 +ellps=bessel' --to-crs 4326").err,
            "map.pgm: warning: PROJ knows no shift"));
  CHECK(sheet.shell("linewise vectorize map.pgm -q --crs 25832 --to-crs 4326").err.empty());
  CHECK(has(sheet.shell("linewise vectorize map.pgm --crs 4326").err, "map.pgm: error: its system is in degrees"));
}

TEST_CASE("an .aux.xml goes before tags, and tags before a world file") {
  const RingSheet sheet;
  sheet.done(kToUtm + "map.pgm map.tif\n" + kToUtm + "map.pgm map.png");
  sheet.write("map.wld", "2\n0\n0\n-2\n600001\n5699999\n");
  CHECK(sheet.miss("map.tif", kRingInUtm) < 1);
  sheet.done("gdal_translate -q -co REVERSIBLE=YES -co QUALITY=100 map.tif map.jp2");
  CHECK(sheet.miss("- < map.jp2", kRingInUtm) < 1);
  CHECK(sheet.miss("- < map.tif", kRingInUtm) < 1);
  CHECK(sheet.miss("map.png --to-crs 25833", sheet.by_gdal("map.png", "EPSG:25833")) < 1);
  sheet.write("map.tif.aux.xml", "<PAMDataset><GeoTransform>400000,2,0,5700000,0,-2</GeoTransform></PAMDataset>");
  CHECK(sheet.miss("map.tif", kRingInUtm - Point{100000, 0}) < 1);
}

TEST_CASE("a place is that of the pixels as they are stored, whatever their orientation") {
  const RingSheet sheet;
  sheet.done(kToUtm + "map.pgm map.tif");
  for (int orientation = 2; orientation <= 8; ++orientation) {
    sheet.done("tiffset -s 274 " + std::to_string(orientation) + " map.tif");
    CHECK_MESSAGE(sheet.miss("map.tif", kRingInUtm) < 1, orientation);
  }
}

TEST_CASE("each page has its own place, and one GeoJSON file has one system") {
  const RingSheet sheet;
  sheet.done(kToUtm +
             "map.pgm map.tif\n"
             "gdal_translate -q -a_srs EPSG:25833 -a_ullr 90000 5700000 90600 5699600 -co APPEND_SUBDATASET=YES "
             "map.pgm map.tif");
  CHECK(sheet.miss("map.tif --page 2", {90200, 5699860}) < 1);
  const auto both = features(sheet.done("linewise vectorize map.tif"), "circle");
  REQUIRE(both.size() == 2);
  const auto second = both[1]["geometry"]["coordinates"];
  CHECK(distance(Point{second[0], second[1]}, sheet.by_gdal("GTIFF_DIR:2:map.tif", "EPSG:25832")) < 1);
  sheet.done("gdal_translate -q -co APPEND_SUBDATASET=YES map.pgm map.tif");
  CHECK(has(sheet.shell("linewise vectorize map.tif").err, "page 3 is not placed as the first is"));
}

TEST_CASE("a GeoPDF is placed, by either standard, at any resolution, and when it is cropped or turned") {
  const RingSheet sheet;
  sheet.done(kToUtm + "map.pgm map.tif");
  for (const std::string options : {"-co DPI=150 -co MARGIN=20", "-co DPI=100 -co GEO_ENCODING=OGC_BP"}) {
    sheet.done("gdal_translate -q -of PDF " + options + " map.tif map.pdf");
    CHECK_MESSAGE(sheet.miss("map.pdf --dpi 300", kRingInUtm) < 2, options);
  }
  // An entry takes the place of others of the same length, so that no offset moves.
  for (const std::string turn : {"  0", " 90", "180", "270"}) {
    sheet.done(
        "gdal_translate -q -of PDF map.tif map.pdf\n"
        "sed -i 's|/Annots 6 0 R /Contents 4 0 R /MediaBox . 0 0 300 200 . /Parent 1 0 R /Resources 5 0 R /Type /Page "
        "/UserUnit 1|"
        "/CropBox[9 5 290 180]/Contents 4 0 R/MediaBox[0 0 300 200]/Parent 1 0 R/Resources 5 0 R/Type/Page/Rotate " +
        turn +
        "  |' map.pdf\n"
        "grep -q CropBox map.pdf");
    CHECK_MESSAGE(sheet.miss("map.pdf --dpi 144", kRingInUtm) < 2, turn);
  }
}

TEST_CASE("points from QGIS correct a sheet that is placed already") {
  const RingSheet sheet;
  sheet.done(kToUtm + "map.pgm map.tif");
  sheet.write("a.points",
              "mapX,mapY,sourceX,sourceY,enable\n500130,5699880,500100,5699900,1\n500530,5699880,500500,5699900,1\n"
              "500130,5699680,500100,5699700,1\n");
  CHECK(sheet.miss("map.tif --control a.points", kRingInUtm + Point{30, -20}) < 1);
}

TEST_CASE("a curved fit follows control points that no affine map fits") {
  const RingSheet sheet;
  std::string rows = "x,y,east,north\n";
  for (int x = 0; x <= 300; x += 50) {
    for (int y = 0; y <= 210; y += 70)
      rows += std::to_string(x) + "," + std::to_string(y) + "," + std::to_string(2 * x) + "," +
              std::to_string(x * x / 500 - 2 * y) + "\n";
  }
  sheet.write("c.csv", rows);
  CHECK(sheet.miss("map.pgm --control c.csv", {200, -120}) > 10);
  CHECK(has(sheet.shell("linewise vectorize map.pgm -q --control c.csv").err, "px off the affine fit"));
  for (const std::string fit : {"quadratic", "cubic", "spline"})
    CHECK_MESSAGE(sheet.miss("map.pgm --control c.csv --fit " + fit, {200, -120}) < 1, fit);
  const auto lines = features(sheet.done("linewise vectorize map.pgm --control c.csv --fit quadratic"), "line");
  REQUIRE(lines.size() == 1);
  CHECK(lines[0]["geometry"]["coordinates"].size() > 4);
  for (const auto& at : lines[0]["geometry"]["coordinates"])
    CHECK(std::abs(double(at[1]) - (std::pow(double(at[0]) / 2, 2) / 500 - 340)) < 1);
  sheet.write("c.csv", "0,0,0,0\n9,0,9,0\n0,9,0,-9\n");
  CHECK(has(sheet.shell("linewise vectorize map.pgm --control c.csv --fit cubic").err,
            "c.csv: error: a cubic fit takes 10"));
}

TEST_CASE("lengths are true on the ground, in the unit that the result states") {
  const RingSheet sheet;
  const auto check = [&](const std::string& world, const std::string& arguments, double radius,
                         const std::string& unit) {
    sheet.write("map.wld", world);
    const std::string result = sheet.done("linewise vectorize map.pgm " + arguments);
    CHECK_MESSAGE(features(result, "circle").at(0)["properties"]["radius"] == doctest::Approx(radius).epsilon(0.01),
                  arguments);
    CHECK(nlohmann::json::parse(result)["linewise"]["length_unit"] == unit);
  };
  const std::string in_feet = "2\n0\n0\n-2\n990000\n200000\n";
  check(in_feet, "--crs 2263", 80, "US survey foot");
  check(in_feet, "--crs 2263 --to-crs 32618", 24.384, "metre");
  check(in_feet, "--crs 2263 --to-crs 4326", 24.384, "metre");
  check(in_feet, "", 80, "map unit");
  check(in_feet, "--pixels", 40, "pixel");
  check("2\n0\n0\n-2\n1000000\n8399738\n", "--crs 3857", 40.1, "metre");
  check("0.00001\n0\n0\n-0.00001\n30\n0.1\n", "--crs EPSG:4326+5773", 44.4, "metre");
}

TEST_CASE("an object's own length is measured in its direction, in every export") {
  const RingSheet sheet;
  sheet.write("map.wld", "0.00001\n0\n0\n-0.00001\n9\n60\n");
  sheet.write(
      "pack/a.rules",
      "object run(long: length, metres: number)\nruleset a { rule b when s: line then make run(long: length(s), "
      "metres: ground_metres(s)) from s }");
  const Outcome outcome =
      sheet.shell("linewise run map.pgm --rules ./pack --crs 4326 -o a.csv -o a.gpkg -o a.svg -o -");
  const auto run = features(outcome.out, "run").at(0)["properties"];
  // A degree of longitude is 55.8 km at that latitude.
  CHECK(run["long"] == doctest::Approx(260 * 0.558).epsilon(0.02));
  CHECK(run["metres"] == doctest::Approx(double(run["long"])));
  CHECK(has(outcome.err, "not square on the ground"));
  CHECK(has(sheet.read("a.csv"), "doubt,east,north,length_unit\r\n1,run," + run["long"].dump()));
  CHECK(has(sheet.read("a.svg"), "long: " + run["long"].dump() + " metre"));
  CHECK(has(sheet.done("ogrinfo -al a.gpkg"), "long (Real) = " + run["long"].dump()));
}

TEST_CASE("a result that is not on the earth does not open as longitude and latitude") {
  const RingSheet sheet;
  CHECK(has(sheet.done("linewise vectorize map.pgm -o a.geojson\nogrinfo -al -so a.geojson"), "ENGCRS[\"pixels\""));
  sheet.write("map.wld", "2\n0\n0\n-2\n1\n1\n");
  CHECK(has(sheet.done("linewise vectorize map.pgm -o a.geojson\nogrinfo -al -so a.geojson"), "ENGCRS[\"unknown\""));
}

TEST_CASE("a GeoPackage is valid, and has a layer for each class") {
  const RingSheet sheet;
  sheet.write("map.wld", "2\n0\n0\n-2\n500001\n5699999\n");
  for (const auto& [arguments, system] :
       {std::pair("--crs 25832", "UTM zone 32N"), std::pair("--pixels", "Undefined Cartesian"),
        std::pair("--crs '+proj=tmerc +lon_0=10 +ellps=intl'", "Transverse Mercator")}) {
    const std::string report =
        sheet.done(std::string("linewise vectorize map.pgm -o a.gpkg ") + arguments +
                   "\n/usr/bin/python3 -m osgeo_utils.samples.validate_gpkg a.gpkg\nogrinfo -al a.gpkg");
    CHECK(has(report, "Layer name: circle"));
    CHECK(has(report, "Geometry: Line String"));
    CHECK(has(report, system));
  }
}

TEST_CASE("overviews and masks are no sheets of a batch") {
  const RingSheet sheet;
  CHECK(sheet.done("mkdir scans\ngdal_translate -q map.pgm scans/a.tif\ngdaladdo -q -ro scans/a.tif 2\n"
                   "cp scans/a.tif scans/a.tif.msk\nlinewise batch scans --rules pipe-layout -q -o out\nls out") ==
        "a.geojson\nsummary.csv\n");
}

}  // namespace linewise::test
