#include "primitives/geo/projection.hpp"

#include <fmt/core.h>
#include <proj.h>

#include <array>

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
  return fmt::format("EPSG:{}",
                     PROJ(proj_get_id_code)(owned(PROJ(proj_list_get)(context.get(), alike.get(), 0)).get(), 0));
}

}  // namespace

CrsFacts crs_facts(const std::string& crs) {
  if (crs == "urn:ogc:def:crs:OGC:1.3:CRS84" || crs == kLongitudeLatitude) return {kLongitudeLatitude, true};
  // PROJ would take any word for the name of a system that sounds like it.
  if (crs.find_first_of(":[=") == std::string::npos) return {};
  const ProjContext context = quiet_context();
  const std::string text = crs.starts_with('+') ? crs + " +type=crs" : crs;
  const ProjObject object = owned(PROJ(proj_create)(context.get(), text.c_str()));
  if (!object || PROJ(proj_is_crs)(object.get()) == 0) return {};
  const PJ_TYPE type = PROJ(proj_get_type)(object.get());
  CrsFacts facts{epsg_name(context, object), type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS};
  const std::array<const char*, 2> options{"MULTILINE=NO", nullptr};
  const char* const wkt = PROJ(proj_as_wkt)(context.get(), object.get(), PJ_WKT2_2019, options.data());
  if (facts.name.empty() && wkt != nullptr) facts.name = wkt;
  return facts;
}

struct Projection::Handles {
  ProjContext context = quiet_context();
  ProjObject operation;
  decltype(&proj_trans) apply = PROJ(proj_trans);
};

Projection::Projection(const std::string& from, const std::string& to) : handles_(std::make_unique<Handles>()) {
  PJ_CONTEXT* const context = handles_->context.get();
  if (const ProjObject raw = owned(PROJ(proj_create_crs_to_crs)(context, from.c_str(), to.c_str(), nullptr)))
    handles_->operation = owned(PROJ(proj_normalize_for_visualization)(context, raw.get()));
  if (!handles_->operation) throw Error(fmt::format("error: there is no way from {:.60} to {:.60}", from, to));
}

Projection::~Projection() = default;

Point Projection::operator()(Point p) const {
  const PJ_COORD there = handles_->apply(handles_->operation.get(), PJ_FWD, PJ_COORD{{p.x, p.y, 0, HUGE_VAL}});
  return {there.v[0], there.v[1]};
}

}  // namespace linewise
