#include "primitives/geo/control_points.hpp"

#include <doctest/doctest.h>

#include "primitives/geo/bend.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {

TEST_CASE("control points open as spreadsheets save them") {
  for (const std::string text : {
           "x,y,east,north\n1200,20.5,500000,5700000\n",
           "sep=;\nx;y;east;north\n1200;20,5;500000;5700000\n",
           "x;y;east;north\n1.200;20,5;500.000;5.700.000\n",
           "Sheet 12, north "
           "half,,,\n,,,\n\"x\",\"y\",\"east\",\"north\"\n\"1,200\",20.5,\"500,000\",\"5,700,000.00\",,\n",
           "#,Name,X (px),Y (px),Easting [m],Northing [m]\n1,\"Mill; old, "
           "\"\"upper\"\"\",1200,\"20,5\",500000,5.7E+06\n",
           "x\ty\teast\tnorth\n1 200\t20,5\t500\u00A0000\t5'700'000\n",
           "name,x,y,east,north\n,px,px,m,m\n\"two\nlines\",1200,20.5,500000,5700000\n",
           "  1200   20.5  500000  5700000\n",
       }) {
    CAPTURE(text);
    const ControlFile file = read_control_points("c.csv", text);
    REQUIRE(file.points.size() == 1);
    CHECK(file.points[0].pixel == Point{1200, 20.5});
    CHECK(file.points[0].world == Point{500000, 5700000});
  }
  CHECK(read_control_points("c.csv", "x,y,lat,lon\n1,2,51.5,\u22120.125\n").points.at(0).world == Point{-0.125, 51.5});
}

TEST_CASE("control points that could be read in two ways are refused") {
  const auto complaint = [](const std::string& text) { return error_of([&] { read_control_points("c.csv", text); }); };
  CHECK(has(complaint("x,y,e,n\n1,2,\"500,000\",7\n"), "c.csv:2: error: the comma in '500,000' may be decimal"));
  CHECK(has(complaint("1,10,20,500,700\n2,30,40,600,800\n"), "c.csv:1: error: the first column seems to number"));
  CHECK(has(complaint("id,u,v,p,q\n7,10,20,500,700\n"), "c.csv:1: error: the columns cannot be told apart"));
}

TEST_CASE("a spline passes through its points, and can be undone") {
  const std::vector<ControlPoint> points{{{0, 0}, {5e5, 57e5}},
                                         {{900, 0}, {5e5 + 1800, 57e5 + 9}},
                                         {{0, 700}, {5e5 - 7, 57e5 - 1400}},
                                         {{900, 700}, {5e5 + 1830, 57e5 - 1400}},
                                         {{400, 300}, {5e5 + 780, 57e5 - 640}}};
  const Georeference placed = fit_control_points(points, ControlFit::Spline, "c.csv");
  for (const auto& [pixel, world] : points) CHECK(distance(placed.world_of(pixel), world) < 1e-4);
  CHECK(distance(placed.pixel_of(placed.world_of({123, 456})), Point{123, 456}) < 1e-3);
  CHECK(has(error_of([&] {
              fit_control_points(std::vector{points[0], points[1], points[2], points[2]}, ControlFit::Spline, "c.csv");
            }),
            "some repeat"));
}

}  // namespace linewise::test
