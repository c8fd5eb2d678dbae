// Coordinate reference systems, by PROJ. Each is named as PROJ takes it, and east always comes before north.
#pragma once

#include <memory>
#include <string>

#include "primitives/geometry/point.hpp"

namespace linewise {

inline constexpr const char* kLongitudeLatitude = "EPSG:4326";

struct CrsFacts {
  std::string name;     ///< "EPSG:25832" if it has a number, and otherwise its WKT. Empty if PROJ does not know it.
  bool angles = false;  ///< Its coordinates are degrees.
};

CrsFacts crs_facts(const std::string& crs);

/// From one system to another. It is for one thread.
class Projection {
 public:
  /// Throws Error if there is no way.
  Projection(const std::string& from, const std::string& to);
  ~Projection();

  /// Not finite for a point that the systems do not cover.
  Point operator()(Point p) const;

 private:
  struct Handles;
  std::unique_ptr<Handles> handles_;
};

}  // namespace linewise
