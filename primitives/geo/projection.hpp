// Coordinate reference systems, by PROJ. Each is named as PROJ takes it, and east always comes before north.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "primitives/geometry/point.hpp"

namespace linewise {

inline constexpr const char* kLongitudeLatitude = "EPSG:4326";
/// GDAL takes GeoJSON that names no system for longitude and latitude. These two name systems that are not on the
/// earth.
inline constexpr const char* kPixelSystem = R"(LOCAL_CS["pixels",UNIT["pixel",1]])";
inline constexpr const char* kUnknownSystem = R"(LOCAL_CS["unknown",UNIT["unknown",1]])";

struct CrsFacts {
  std::string name;     ///< "EPSG:25832" if it has a number, and otherwise its WKT. Empty if PROJ does not know it.
  bool angles = false;  ///< Its coordinates are degrees.
  std::string unit = "metre";  ///< Of lengths in it. Where its coordinates are angles, that is the metre.
  double metres = 1;           ///< In that unit.
};

/// Of a system that includes heights, `angles` and the unit are those of its horizontal part.
CrsFacts crs_facts(const std::string& crs);

/// What a system is called, and its definition in the first version of WKT if that can express it.
std::pair<std::string, std::string> title_and_wkt(const std::string& crs);

/// From one system to another. It is for one thread.
class Projection {
 public:
  /// Throws Error if there is no way.
  Projection(const std::string& from, const std::string& to);
  ~Projection();

  /// Not finite for a point that the systems do not cover.
  Point operator()(Point p) const;
  /// Whether PROJ knows no shift between the two datums at this point, and so makes none.
  bool ignores_datums(Point p) const;

 private:
  struct Handles;
  std::unique_ptr<Handles> handles_;
};

/// The points on a system's own ellipsoid, in metres from its centre. They are not finite where the system does not
/// reach, and there are none if it is not tied to the earth.
std::vector<std::array<double, 3>> on_ellipsoid(const std::string& crs, const std::vector<Point>& points);

}  // namespace linewise
