#include "primitives/geo/projection.hpp"

#include <fmt/core.h>
#include <proj.h>

#include "primitives/support/error.hpp"
#include "primitives/support/shared_library.hpp"

namespace linewise {
namespace {

const SharedLibrary& proj_library() {
  static const SharedLibrary library(LINEWISE_PROJ, "libproj.so.25", "libproj25");
  return library;
}

#define PROJ(function) LINEWISE_SYMBOL(proj_library(), function)

using ProjContext = std::shared_ptr<PJ_CONTEXT>;
using ProjObject = std::shared_ptr<PJ>;

/// It prints nothing, and fetches nothing.
ProjContext quiet_context() {
  ProjContext context(PROJ(proj_context_create)(), PROJ(proj_context_destroy));
  PROJ(proj_log_func)(context.get(), nullptr, [](void*, int, const char*) {});
  PROJ(proj_context_set_enable_network)(context.get(), 0);
  return context;
}

ProjObject owned(PJ* object) { return {object, PROJ(proj_destroy)}; }

/// ESRI's WKT has no numbers, but most of its systems have one.
std::string epsg_name(const ProjContext& context, const ProjObject& crs) {
  constexpr int kSure = 90;
  int* confidence = nullptr;
  const std::shared_ptr<PJ_OBJ_LIST> alike(PROJ(proj_identify)(context.get(), crs.get(), "EPSG", nullptr, &confidence),
                                           PROJ(proj_list_destroy));
  const bool found = alike && PROJ(proj_list_get_count)(alike.get()) > 0 && *confidence >= kSure;
  PROJ(proj_int_list_destroy)(confidence);
  if (!found) return "";
  const ProjObject best = owned(PROJ(proj_list_get)(context.get(), alike.get(), 0));
  const char* const code = PROJ(proj_get_id_code)(best.get(), 0);
  return code == nullptr ? "" : fmt::format("EPSG:{}", code);
}

/// Null if the text names no system.
ProjObject system_named(const ProjContext& context, const std::string& crs) {
  // PROJ would take any word for the name of a system that sounds like it.
  if (crs.find_first_of(":[=") == std::string::npos) return nullptr;
  const std::string text = crs.starts_with('+') ? crs + " +type=crs" : crs;
  const ProjObject object = owned(PROJ(proj_create)(context.get(), text.c_str()));
  return object && PROJ(proj_is_crs)(object.get()) != 0 ? object : nullptr;
}

/// Whether it carries a datum shift of its own, as WKT with TOWGS84 does.
bool is_bound(const ProjObject& crs) { return PROJ(proj_get_type)(crs.get()) == PJ_TYPE_BOUND_CRS; }

ProjObject without_heights(const ProjContext& context, const ProjObject& crs) {
  const bool compound = crs && PROJ(proj_get_type)(crs.get()) == PJ_TYPE_COMPOUND_CRS;
  return compound ? owned(PROJ(proj_crs_get_sub_crs)(context.get(), crs.get(), 0)) : crs;
}

/// Without heights and without a datum shift.
ProjObject plain_system(const ProjContext& context, ProjObject crs) {
  crs = without_heights(context, crs);
  return crs && is_bound(crs) ? plain_system(context, owned(PROJ(proj_get_source_crs)(context.get(), crs.get()))) : crs;
}

struct Axes {
  bool angles = false;
  const char* unit = "metre";
  double size = 1;  ///< Of the unit, in metres or radians.
  ProjObject owner;
};

Axes axes_of(const ProjContext& context, const ProjObject& plain) {
  Axes axes;
  axes.owner = owned(PROJ(proj_crs_get_coordinate_system)(context.get(), plain.get()));
  if (!axes.owner) return axes;
  axes.angles = PROJ(proj_cs_get_type)(context.get(), axes.owner.get()) == PJ_CS_TYPE_ELLIPSOIDAL;
  PROJ(proj_cs_get_axis_info)
  (context.get(), axes.owner.get(), 0, nullptr, nullptr, nullptr, &axes.size, &axes.unit, nullptr, nullptr);
  return axes;
}

std::string wkt_of(const ProjContext& context, const ProjObject& crs, PJ_WKT_TYPE version) {
  const std::array<const char*, 2> options{"MULTILINE=NO", nullptr};
  const char* const wkt = PROJ(proj_as_wkt)(context.get(), crs.get(), version, options.data());
  return wkt == nullptr ? "" : wkt;
}

/// East comes before north on both sides. Null if there is no way.
ProjObject way_between(const ProjContext& context, const ProjObject& from, const ProjObject& to) {
  if (!from || !to) return nullptr;
  const ProjObject raw =
      owned(PROJ(proj_create_crs_to_crs_from_pj)(context.get(), from.get(), to.get(), nullptr, nullptr));
  return raw ? owned(PROJ(proj_normalize_for_visualization)(context.get(), raw.get())) : nullptr;
}

}  // namespace

CrsFacts crs_facts(const std::string& crs) {
  if (crs == "urn:ogc:def:crs:OGC:1.3:CRS84" || crs == kLongitudeLatitude) return {kLongitudeLatitude, true};
  const ProjContext context = quiet_context();
  const ProjObject object = system_named(context, crs);
  if (!object) return {};
  const Axes axes = axes_of(context, plain_system(context, object));
  CrsFacts facts{is_bound(without_heights(context, object)) ? "" : epsg_name(context, object), axes.angles};
  if (facts.name.empty()) facts.name = wkt_of(context, object, PJ_WKT2_2019);
  if (!axes.angles && axes.size > 0) {
    facts.unit = axes.unit;
    facts.metres = axes.size;
  }
  return facts;
}

std::pair<std::string, std::string> title_and_wkt(const std::string& crs) {
  const ProjContext context = quiet_context();
  const ProjObject object = system_named(context, crs);
  if (!object) throw Error(fmt::format("error: '{:.60}' is no coordinate system that PROJ knows", crs));
  const char* const title = PROJ(proj_get_name)(object.get());
  const std::string early = wkt_of(context, object, PJ_WKT1_GDAL);
  return {title == nullptr ? "unknown" : title, early.empty() ? wkt_of(context, object, PJ_WKT2_2019) : early};
}

struct Projection::Handles {
  ProjContext context = quiet_context();
  ProjObject operation;
  decltype(&proj_trans) apply = PROJ(proj_trans);
};

Projection::Projection(const std::string& from, const std::string& to) : handles_(std::make_unique<Handles>()) {
  const ProjContext& context = handles_->context;
  handles_->operation = way_between(context, without_heights(context, system_named(context, from)),
                                    without_heights(context, system_named(context, to)));
  if (!handles_->operation) throw Error(fmt::format("error: there is no way from {:.60} to {:.60}", from, to));
}

Projection::~Projection() = default;

Point Projection::operator()(Point p) const {
  const PJ_COORD there = handles_->apply(handles_->operation.get(), PJ_FWD, PJ_COORD{{p.x, p.y, 0, HUGE_VAL}});
  return {there.v[0], there.v[1]};
}

bool Projection::ignores_datums(Point p) const {
  (*this)(p);
  const ProjObject used = owned(PROJ(proj_trans_get_last_used_operation)(handles_->operation.get()));
  return used && PROJ(proj_coordoperation_has_ballpark_transformation)(handles_->context.get(), used.get()) != 0;
}

std::vector<std::array<double, 3>> on_ellipsoid(const std::string& crs, const std::vector<Point>& points) {
  const ProjContext context = quiet_context();
  const ProjObject plain = plain_system(context, system_named(context, crs));
  const ProjObject globe = plain ? owned(PROJ(proj_crs_get_geodetic_crs)(context.get(), plain.get())) : nullptr;
  const ProjObject way = way_between(context, plain, globe);
  if (!way) return {};
  const Axes axes = axes_of(context, globe);
  const ProjObject ellipsoid = owned(PROJ(proj_get_ellipsoid)(context.get(), globe.get()));
  if (!axes.angles || !ellipsoid) return {};
  double major = 0;
  double minor = 0;
  PROJ(proj_ellipsoid_get_parameters)(context.get(), ellipsoid.get(), &major, &minor, nullptr, nullptr);
  const auto apply = PROJ(proj_trans);
  std::vector<std::array<double, 3>> found;
  for (const Point p : points) {
    const PJ_COORD there = apply(way.get(), PJ_FWD, PJ_COORD{{p.x, p.y, 0, HUGE_VAL}});
    const Point longitude = unit_at(there.v[0] * axes.size);
    const Point latitude = unit_at(there.v[1] * axes.size);
    const double spread = std::hypot(major * latitude.x, minor * latitude.y);
    const double from_axis = major * major * latitude.x / spread;
    found.push_back({from_axis * longitude.x, from_axis * longitude.y, minor * minor * latitude.y / spread});
  }
  return found;
}

}  // namespace linewise
