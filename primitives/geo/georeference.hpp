// Where a sheet lies on the earth.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "primitives/geometry/point.hpp"

namespace linewise {

/// A map of the plane that keeps parallel lines parallel.
struct Affine {
  Point origin;
  Point right{1, 0};  ///< What a step along x becomes.
  Point down{0, 1};   ///< What a step along y becomes.

  Point operator()(Point p) const { return origin + right * p.x + down * p.y; }
  double determinant() const { return cross(right, down); }
  /// Whether it can be undone.
  bool regular() const;
  Affine inverse() const;
  /// The map that applies `first`, and then this one.
  Affine after(const Affine& first) const;
};

struct ControlPoint {
  Point pixel;
  Point world;
};

/// Least squares. Two points give a turn and a scale, with north up the sheet. Nothing if the points are all in line.
std::optional<Affine> fit_affine(std::span<const ControlPoint> points);

class Bend;
class GroundScale;

struct Georeference {
  Affine to_world;     ///< From pixels to east and north, in the units of `crs`, but for any `bend`.
  std::string crs;     ///< As PROJ takes it: "EPSG:25832", WKT or a PROJ string. Empty if it is not known.
  std::string source;  ///< For people: where it comes from, and how well it fits.
  std::string target;  ///< The system that results are to be written in, if that is not `crs`.
  /// Corrects what `to_world` gives. Null unless control points were fitted by a curved map.
  std::shared_ptr<const Bend> bend;
  std::shared_ptr<const GroundScale> ground;  ///< Null until the sheet's size is known.
  std::vector<std::string> warnings;          ///< Why places or lengths may be less right than they seem.

  Point world_of(Point pixel) const;
  Point pixel_of(Point world) const;
};

}  // namespace linewise
