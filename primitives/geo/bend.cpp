#include "primitives/geo/bend.hpp"

#include <fmt/core.h>

#include <array>

#define BOOST_UBLAS_NDEBUG
#include <boost/numeric/ublas/lu.hpp>

#include "primitives/support/error.hpp"

namespace linewise {
namespace {

// The storage that uBLAS has of its own does not compile as C++20.
using Equations = boost::numeric::ublas::matrix<double, boost::numeric::ublas::row_major, std::vector<double>>;

constexpr std::array<size_t, 4> kFewestControlPoints{2, 6, 10, 3};
constexpr size_t kMostKnots = 1000;
/// A point that the fit misses by this share of the points' spread is more likely mistyped than the sheet distorted.
constexpr double kSuspectMiss = 0.01;

/// Leaves the solutions in `sides`. False if the equations are all but singular.
bool solve_equations(Equations& equations, Equations& sides) {
  constexpr double kLeastPivot = 1e-11;
  boost::numeric::ublas::permutation_matrix<size_t, std::vector<size_t>> order(equations.size1());
  if (lu_factorize(equations, order) != 0) return false;
  for (size_t i = 0; i < equations.size1(); ++i) {
    if (!(std::abs(equations(i, i)) > kLeastPivot)) return false;
  }
  lu_substitute(equations, order, sides);
  return true;
}

}  // namespace

std::vector<double> Bend::basis_at(Point rough) const {
  const Point p = to_square_(rough);
  std::vector<double> terms;
  for (int across = 0; across <= degree_; ++across) {
    for (int down = 0; across + down <= degree_; ++down) terms.push_back(std::pow(p.x, across) * std::pow(p.y, down));
  }
  for (const Point knot : knots_) {
    const double squared = dot(p - knot, p - knot);
    terms.push_back(squared > 0 ? squared * std::log(squared) : 0);
  }
  return terms;
}

std::shared_ptr<const Bend> Bend::fitted(std::span<const ControlPoint> points, const Affine& to_world, ControlFit fit) {
  Box spread;
  for (const ControlPoint& each : points) spread.add(each.pixel);
  const double reach = distance(spread.low, spread.high) / 2;
  const auto bend = std::make_shared<Bend>();
  bend->to_square_ = to_world.after({spread.centre(), {reach, 0}, {0, reach}}).inverse();
  bend->degree_ = fit == ControlFit::Cubic ? 3 : fit == ControlFit::Quadratic ? 2 : 1;
  const size_t powers = bend->basis_at({}).size();
  for (size_t i = 0; fit == ControlFit::Spline && i < points.size(); ++i)
    bend->knots_.push_back(bend->to_square_(to_world(points[i].pixel)));

  const size_t unknowns = powers + bend->knots_.size();
  Equations equations(unknowns, unknowns, 0);
  Equations sides(unknowns, 2, 0);
  for (size_t i = 0; i < points.size(); ++i) {
    const Point rough = to_world(points[i].pixel);
    const std::vector<double> terms = bend->basis_at(rough);
    const auto add_to_row = [&](size_t row, double weight) {
      for (size_t k = 0; k < unknowns; ++k) equations(row, k) += weight * terms[k];
      sides(row, 0) += weight * (points[i].world.x - rough.x);
      sides(row, 1) += weight * (points[i].world.y - rough.y);
    };
    // A spline passes through each point, and its knots' weights balance. A polynomial is fitted by least squares.
    if (fit == ControlFit::Spline) add_to_row(powers + i, 1);
    for (size_t k = 0; k < powers; ++k) {
      if (fit == ControlFit::Spline) equations(k, powers + i) = terms[k];
      if (fit != ControlFit::Spline) add_to_row(k, terms[k]);
    }
  }
  if (!solve_equations(equations, sides)) return nullptr;
  for (size_t k = 0; k < unknowns; ++k) bend->weights_.push_back({sides(k, 0), sides(k, 1)});
  return bend;
}

Point Bend::operator()(Point rough) const {
  const std::vector<double> terms = basis_at(rough);
  Point shift;
  for (size_t k = 0; k < terms.size(); ++k) shift = shift + weights_[k] * terms[k];
  return rough + shift;
}

Point Bend::undone(Point world) const {
  constexpr int kMostSteps = 100;
  constexpr double kSettled = 1e-7;
  Point rough = world;
  for (int step = 0; step < kMostSteps; ++step) {
    const Point next = rough + (world - (*this)(rough));
    if (distance(to_square_(next), to_square_(rough)) < kSettled) return next;
    rough = next;
  }
  return world;
}

Georeference fit_control_points(std::span<const ControlPoint> points, ControlFit fit, const std::string& file) {
  const auto fault = [&](const std::string& cause) { return Error(fmt::format("{}: error: {}", file, cause)); };
  const std::optional<Affine> affine = fit_affine(points);
  if (!affine) throw fault("it takes two control points, or more that are not in line");
  const std::string& name = kFitNames[static_cast<size_t>(fit)];
  if (const size_t fewest = kFewestControlPoints[static_cast<size_t>(fit)]; points.size() < fewest)
    throw fault(fmt::format("a {} fit takes {} control points, and there are {}", name, fewest, points.size()));
  if (fit == ControlFit::Spline && points.size() > kMostKnots)
    throw fault(fmt::format("a spline fit takes at most {} control points", kMostKnots));
  Georeference found{*affine};
  if (fit != ControlFit::Affine) found.bend = Bend::fitted(points, *affine, fit);
  if (fit != ControlFit::Affine && !found.bend)
    throw fault(
        fmt::format("the control points do not determine a {} fit: some repeat, or too many are in line", name));

  // A spline misses none, so how far it had to bend is told instead.
  Box spread;
  double worst = 0;
  Point worst_at;
  const Affine back = affine->inverse();
  for (const auto& [pixel, world] : points) {
    spread.add(pixel);
    const double miss = distance(back(world), fit == ControlFit::Spline ? pixel : back(found.world_of(pixel)));
    if (miss > worst) std::tie(worst, worst_at) = std::pair(miss, pixel);
  }
  found.source = fit == ControlFit::Spline
                     ? fmt::format("a spline through {} control points, bent by up to {:.1f} px", points.size(), worst)
                     : fmt::format("{} control points, the worst {:.1f} px off", points.size(), worst);
  if (fit != ControlFit::Spline && worst > kSuspectMiss * distance(spread.low, spread.high))
    found.warnings.push_back(fmt::format(
        "the control point at {:.0f},{:.0f} is {:.0f} px off the {} fit; check the points, or give --fit spline",
        worst_at.x, worst_at.y, worst, name));
  return found;
}

}  // namespace linewise
