#include "tools/cli/summary.hpp"

#include <fmt/format.h>

#include <utility>

#include "primitives/geo/ground_scale.hpp"
#include "tools/export/account.hpp"

namespace linewise {
namespace {

constexpr size_t kMostTexts = 24;

bool is_blank(const Bitmap& ink) {
  for (int y = 0; y < ink.height(); ++y) {
    if (std::any_of(ink.row(y).begin(), ink.row(y).end(), [](uint64_t word) { return word != 0; })) return false;
  }
  return true;
}

}  // namespace

Result Summary::watching(const Result& result) {
  Result watched = result;
  classes_.resize(result.classes.size());
  watched.each = [this, result](const auto& visit) {
    const bool count = !std::exchange(counted_, true);
    result.each([&](const Feature& feature) {
      if (count) add(feature, classes_[result.class_of(feature)]);
      visit(feature);
    });
  };
  return watched;
}

void Summary::add(const Feature& feature, Class& own) {
  ++own.count;
  for (size_t i = 0; i < feature.attributes.size() && own.texts.size() <= kMostTexts; ++i) {
    if (feature.mode.attributes[i].name != "text" || !feature.attributes[i].is<std::string>()) continue;
    own.texts.emplace_back(own.texts.size() < kMostTexts ? feature.attributes[i].text() : "...");
  }
}

std::string Summary::text(const Result& result) const {
  const Sheet& sheet = result.sheet;
  const bool blank = sheet.ink.width() > 0 && is_blank(sheet.ink);
  std::string lines;
  if (sheet.ink.width() > 0) {
    lines =
        fmt::format("{}{}: {} x {} px{}", result.image, sheet.page > 0 ? fmt::format(", page {}", sheet.page) : "",
                    sheet.ink.width(), sheet.ink.height(), sheet.stretch == Point{1, 1} ? "" : " once they are square");
    lines += blank ? "\n" : fmt::format(", pen {:.1f} px, letter {:.0f} px\n", sheet.scale.pen, sheet.scale.letter);
  }
  if (sheet.placed) {
    const std::string& crs = sheet.placed->crs;
    lines += fmt::format("  georeferenced by {}, in {}\n", sheet.placed->source,
                         crs.empty()               ? "an unknown system; give --crs for a GIS to place it"
                         : crs.starts_with("EPSG") ? crs
                                                   : "a system of its own");
    if (sheet.placed->ground && !crs.empty())
      lines += fmt::format("  lengths are on the ground, by the {}\n", sheet.placed->ground->unit);
  }
  std::string found;
  for (size_t i = 0; i < classes_.size(); ++i) {
    const Class& each = classes_[i];
    if (each.count == 0) continue;
    found += fmt::format("  {} {}{}{}\n", each.count, result.classes[i]->name, each.texts.empty() ? "" : ": ",
                         fmt::join(each.texts, " | "));
  }
  if (found.empty()) {
    found = fmt::format("  {}, so the result is empty\n", blank ? "the page is blank" : "nothing was found");
  } else if (result.account) {
    found += fmt::format("  {}\n", account_text(result.account()));
  }
  if (result.account && !result.account().advice.empty())
    found += fmt::format("  the scan is poor: {}\n", result.account().advice);
  if (result.account && !result.account().pack_advice.empty())
    found += fmt::format("  {}\n", result.account().pack_advice);
  return lines + found;
}

}  // namespace linewise
