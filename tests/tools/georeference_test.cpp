#include <doctest/doctest.h>

#include <nlohmann/json.hpp>
#include <set>

#include "primitives/geometry/polyline.hpp"
#include "tests/support/canvas.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

/// A square with a hole, from (100, 50) to (200, 150), and a pack that reports it.
class SquareSheet : public Scratch {
 public:
  SquareSheet() {
    write("map.pgm",
          Canvas(300, 200).polygon({{100, 50}, {200, 50}, {200, 150}, {100, 150}}).dot({150, 100}, 40, 255).pgm());
    write("pack/a.rules",
          "object plot(side: length)\nruleset a { rule b when each p in patches(ink()) then make plot(side: 100px) at "
          "p }");
  }

  /// What GDAL says of the result.
  std::string seen(const std::string& arguments) const {
    const Outcome outcome =
        shell("linewise run --rules ./pack -o out.geojson " + arguments +
              "\nogrinfo -al -so out.geojson\n"
              "ogrinfo -q -dialect sqlite -sql 'select ST_IsValid(geometry) valid, side from out' out.geojson");
    REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    CHECK(has(outcome.out, "valid (Integer) = 1"));
    return outcome.out;
  }

  void check_extent(const std::string& report, const Box& wanted, double tolerance) const {
    Box box;
    REQUIRE(std::sscanf(report.c_str() + report.find("Extent"), "Extent: (%lf, %lf) - (%lf, %lf)", &box.low.x,
                        &box.low.y, &box.high.x, &box.high.y) == 4);
    CHECK_MESSAGE(distance(box.low, wanted.low) + distance(box.high, wanted.high) < tolerance, report);
    const auto rings = nlohmann::json::parse(read("out.geojson"))["features"][0]["geometry"]["coordinates"];
    REQUIRE(rings.size() == 2);
    for (size_t i = 0; i < 2; ++i) {
      std::vector<Point> ring;
      for (const auto& at : rings[i]) ring.push_back(Point{at[0], at[1]} - box.low);
      // With north up, anticlockwise has the other sign than on a scan.
      CHECK((signed_area(ring) < 0) == (i == 0));
    }
  }
};

const Box kInUtm{{500200, 5699700}, {500400, 5699900}};

}  // namespace

TEST_CASE("a world file, GeoTIFF tags and control points each put the result in its place") {
  const SquareSheet sheet;
  std::string arguments = "map.pgm --crs EPSG:25832";
  SUBCASE("a world file with a .prj") {
    sheet.write("map.PMW", "2,0\r\n0\r\n0\r\n-2.0\r\n500001\r\n5699999\r\n\r\n");
    REQUIRE(sheet.shell("gdalsrsinfo -o wkt_esri --single-line EPSG:25832 > map.prj").status == 0);
    arguments = "map.pgm";
  }
  for (const std::string options :
       {"-a_ullr 500000 5700000 500600 5699600", "-a_ullr 500000 5700000 500600 5699600 -mo AREA_OR_POINT=Point",
        "-gcp 0 0 500000 5700000 -gcp 300 0 500600 5700000 -gcp 0 200 500000 5699600"}) {
    SUBCASE(options.c_str()) {
      REQUIRE(sheet.shell("gdal_translate -q -a_srs EPSG:25832 " + options + " map.pgm map.tif").status == 0);
      arguments = "map.tif";
    }
  }
  SUBCASE("two points from a spreadsheet") {
    arguments += " --control " +
                 sheet.write("c.csv", "\xEF\xBB\xBFx;y;east;north\n0;0;500000;5700000,0\n300;200;500600;5699600\n");
  }
  SUBCASE("columns in another order, with names and an empty row") {
    arguments += " --control " + sheet.write("c.csv",
                                             "Name,Northing,Easting,col,row\nmill,5700000,500000,0,0\n,,,,\n"
                                             "ford,5699600,500600,300,200\n");
  }
  SUBCASE("points from QGIS") {
    arguments += " --control " + sheet.write("c.points",
                                             "mapX,mapY,sourceX,sourceY,enable\n500000,5700000,0,0,1\n7,7,5,-5,0\n"
                                             "500600,5700000,300,0,1\n500000,5699600,0,-200,1\n");
  }
  const std::string report = sheet.seen(arguments);
  sheet.check_extent(report, kInUtm, 1);
  CHECK(has(report, "ETRS89 / UTM zone 32N"));
  CHECK(has(report, "= 200\n"));
}

TEST_CASE("a result can be given in longitude and latitude, or in pixels after all") {
  const SquareSheet sheet;
  sheet.write("map.wld", "2\n0\n0\n-2\n500001\n5699999\n");
  sheet.check_extent(sheet.seen("map.pgm --crs 25832 --to-crs EPSG:4326"),
                     {{9.002878, 51.448485}, {9.005756, 51.450283}}, 2e-5);
  CHECK(!has(sheet.read("out.geojson"), "\"crs\""));
  CHECK(has(sheet.seen("map.pgm --pixels"), "= 100\n"));
}

TEST_CASE("bad georeferencing is refused, with its place and cause") {
  const SquareSheet sheet;
  const auto complaint = [&](const std::string& more) {
    return sheet.shell("linewise run map.pgm --rules ./pack " + more).err;
  };
  CHECK(has(complaint("--crs EPSG:25832"), "map.pgm: error: it has no world file"));
  CHECK(has(complaint("--control " + sheet.write("c.csv", "east,north,u,v\n")),
            "c.csv:1: error: the columns cannot be told"));
  CHECK(has(complaint("--control " + sheet.write("c.csv", "x,y,e,n\n0,0,500,000,7\n")),
            "c.csv:2: error: this row has more"));
  sheet.write("c.csv", "0,0,5,5\n1,1,6,6\n2,2,7,7\n");
  CHECK(has(complaint("--control c.csv"), "c.csv: error: it takes two control points, or more that are not in line"));
  sheet.write("c.csv", "0,0,5,5\n1,1,east,6\n");
  CHECK(has(complaint("--control c.csv"), "c.csv:2: error: a control point is four numbers"));
  sheet.write("map.wld", "2\n0\n0\n-2\n500001\n");
  CHECK(has(complaint(""), "map.wld: error: a world file has six numbers, not 5"));
  sheet.write("map.wld", "2\n0\n0\n-2\n500001\n5699999\n");
  CHECK(has(complaint("--crs EPSG:99999"), "--crs: error: 'EPSG:99999' is no coordinate system"));
  CHECK(has(complaint("--to-crs EPSG:4326"), "give --crs"));
  CHECK(has(complaint("--prior " + sheet.write("old.json", "{}")), "does not declare 'input prior'"));
}

TEST_CASE("the example's old roads are confirmed or lost, and its new roads and junctions are found") {
  const Scratch scratch;
  const std::string drawings = source_path("examples/drawings");
  std::string prior = drawings + "/aerial-old-roads.geojson";
  SUBCASE("given in the photograph's system") {}
  SUBCASE("given in longitude and latitude") {
    REQUIRE(scratch.shell("ogr2ogr -lco RFC7946=YES old.geojson '" + prior + "'").status == 0);
    prior = "old.geojson";
  }
  const Outcome outcome = scratch.linewise(
      {"run", drawings + "/aerial.jpg", "--rules", "road-update", "--crs", "EPSG:25832", "--prior", prior});
  REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
  std::multiset<std::string> roads;
  std::vector<Point> junctions;
  const auto result = nlohmann::json::parse(outcome.out);
  for (const auto& feature : result["features"]) {
    const auto& own = feature["properties"];
    const auto& at = feature["geometry"]["coordinates"];
    if (own["class"] == "junction") {
      junctions.push_back(Point{double(at[0]) - 500000, 5700000 - double(at[1])} / 1.6);
    } else {
      roads.insert(own.value("kind", "lost") + (own["name"].is_null() ? "" : " " + own["name"].get<std::string>()));
    }
  }
  CHECK(roads == std::multiset<std::string>{"confirmed High Road", "confirmed Mill Lane", "lost Old Drove", "new",
                                            "new", "new"});
  CHECK(junctions.size() == 4);
  for (const Point wanted : {Point{500, 190}, Point{660, 212}, Point{221, 410}, Point{525, 375}})
    CHECK(std::any_of(junctions.begin(), junctions.end(), [&](Point p) { return distance(p, wanted) < 6; }));
}

}  // namespace linewise::test
