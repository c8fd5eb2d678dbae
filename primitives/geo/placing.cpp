#include "primitives/geo/placing.hpp"

#include <fmt/core.h>

#include "primitives/geo/control_points.hpp"
#include "primitives/geo/ground_scale.hpp"
#include "primitives/geo/projection.hpp"
#include "primitives/geo/side_files.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"

namespace linewise {
namespace {

std::string known_crs(const std::string& crs, const std::string& origin) {
  const size_t start = crs.find_first_not_of(" \t\n");
  if (start == std::string::npos) return "";
  const bool bare = crs.find_first_not_of("0123456789") == std::string::npos;
  std::string name = crs_facts(bare ? "EPSG:" + crs : crs.substr(start)).name;
  if (name.empty())
    throw Error(fmt::format("{}: error: '{:.60}' is no coordinate system that PROJ knows; one is EPSG:25832", origin,
                            crs.substr(0, crs.find('\n'))));
  return name;
}

class Placer {
 public:
  Placer(const PageSource& page, const Placing& placing, const TextOfFile& text_of)
      : page_(page), placing_(placing), text_of_(text_of), beside_(page.path) {
    const std::string aux = beside_.aux_xml ? read_file(*beside_.aux_xml) : "";
    const auto says = [&](const char* element) { return aux.find(element) != std::string::npos; };
    aux_places_ = says("<GeoTransform") || says("<GCPList") || says("<GeodataXform");
    if (aux_places_ || says("<SRS") || beside_.tab || may_hold_place(page)) gdal_ = ask_gdal(page);
    if (aux_places_ && !gdal_.to_world && gdal_.points.empty() && placing.control.empty() && page.page == 1 &&
        !says("</PAMDataset>"))
      throw Error(fmt::format("{}: error: this file is cut short, so GDAL finds no place in it",
                              beside_.aux_xml.value_or("").string()));
  }

  std::optional<Georeference> place() {
    std::optional<Georeference> found = placing_.control.empty() ? by_own_files() : by_control_points();
    if (!found && placing_.crs.empty() && placing_.target.empty()) return std::nullopt;
    if (!found)
      throw Error(
          fmt::format("{}: error: it has no world file or GeoTIFF tags to place it; give --control", page_.name()));
    found->to_world = found->to_world.after(to_counted_);
    found->crs = system();
    found->target = known_crs(placing_.target, "--to-crs");
    if (!found->target.empty() && found->crs.empty())
      throw Error(fmt::format("{}: error: its own coordinate system is not known; give --crs", page_.name()));
    return found;
  }

 private:
  std::optional<Affine> own_affine() const {
    if (gdal_.to_world && !gdal_.to_world->regular())
      throw Error(fmt::format("{}: error: its georeferencing gives the pixels no area", page_.name()));
    if (gdal_.to_world || !gdal_.points.empty() || !beside_.world) return gdal_.to_world;
    return read_world_file(beside_.world->string(), text_of_(*beside_.world));
  }

  std::optional<Georeference> by_own_files() const {
    if (!gdal_.points.empty()) return fit_control_points(gdal_.points, placing_.fit, page_.name());
    const std::optional<Affine> to_world = own_affine();
    if (!to_world) return std::nullopt;
    const auto side_file = aux_places_             ? beside_.aux_xml
                           : !gdal_.to_world       ? beside_.world
                           : may_hold_place(page_) ? std::nullopt
                           : beside_.tab           ? beside_.tab
                                                   : beside_.world;
    Georeference found{*to_world, "",
                       side_file      ? side_file->filename().string()
                       : page_.tagged ? "its GeoTIFF tags"
                                      : "its own tags"};
    if (placing_.fit != ControlFit::Affine)
      found.warnings.emplace_back("it has no control points, so --fit does nothing");
    return found;
  }

  Georeference by_control_points() {
    control_ = read_control_points(placing_.control.string(), text_of_(placing_.control));
    // The fit is made in the pixels that a viewer shows, as two points take north to be up that picture.
    const Affine to_shown = control_.from_qgis ? from_window_of_qgis() : Affine();
    for (ControlPoint& point : control_.points) point.pixel = to_shown(point.pixel);
    to_counted_ = Affine();
    return fit_control_points(control_.points, placing_.fit, placing_.control.string());
  }

  /// QGIS shows a scan in map units if it is placed, and otherwise in pixels with y upwards. The points may have been
  /// set before it was placed, so it counts where they lie on the sheet.
  Affine from_window_of_qgis() const {
    const Affine unplaced = to_counted_.inverse().after({{}, {1, 0}, {0, -1}});
    const std::optional<Affine> own = own_affine();
    if (!own) return unplaced;
    const Affine placed = own->after(to_counted_).inverse();
    const auto on_sheet = [&](const Affine& to_shown) {
      return std::count_if(control_.points.begin(), control_.points.end(), [&](const ControlPoint& point) {
        const Point p = to_shown(point.pixel);
        return p.x >= 0 && p.y >= 0 && p.x <= page_.size.x && p.y <= page_.size.y;
      });
    };
    return on_sheet(placed) > 0 && on_sheet(placed) >= on_sheet(unplaced) ? placed : unplaced;
  }

  std::string system() const {
    if (!placing_.crs.empty()) return known_crs(placing_.crs, "--crs");
    if (!control_.crs.empty()) return known_crs(control_.crs, placing_.control);
    std::string own = !gdal_.crs.empty() ? known_crs(gdal_.crs, page_.name())
                      : beside_.prj      ? known_crs(text_of_(*beside_.prj), *beside_.prj)
                                         : "";
    return control_.degrees && (own.empty() || !crs_facts(own).angles) ? kLongitudeLatitude : own;
  }

  const PageSource& page_;
  const Placing& placing_;
  const TextOfFile& text_of_;
  SideFiles beside_;
  bool aux_places_ = false;
  GdalPlace gdal_;
  ControlFile control_;
  Affine to_counted_ = page_.to_stored();  ///< From the pixels that are shown to those that the source counts in.
};

}  // namespace

std::optional<Georeference> place_page(const PageSource& page, const Placing& placing, const TextOfFile& text_of) {
  return placing.pixels ? std::nullopt : Placer(page, placing, text_of).place();
}

void fit_to_sheet(Georeference& placed, Point size, Point stretch, const std::string& name) {
  constexpr double kEvenScale = 0.02;
  constexpr double kPole = 100;  // In grads, the smallest unit that angles have.
  placed.to_world = placed.to_world.after({{}, {1 / stretch.x, 0}, {0, 1 / stretch.y}});
  const Point middle = placed.world_of(size / 2);
  if (!placed.crs.empty() && std::abs(middle.y) > kPole && crs_facts(placed.crs).angles)
    throw Error(fmt::format("{}: error: its system is in degrees, but it lies at {:.0f}, {:.0f}; check --crs", name,
                            middle.x, middle.y));
  placed.ground = std::make_shared<const GroundScale>(placed, size);
  if (const double share = placed.ground->unevenness(); share > kEvenScale)
    placed.warnings.push_back(fmt::format(
        "its pixels are not square on the ground, so a length that is not an object's own length, breadth or perimeter "
        "may be {:.0f} % off",
        100 * share));
  if (!placed.target.empty() && placed.target != placed.crs &&
      Projection(placed.crs, placed.target).ignores_datums(middle))
    placed.warnings.emplace_back(
        "PROJ knows no shift from its datum to that of --to-crs, so places may be off by hundreds of metres");
}

}  // namespace linewise
