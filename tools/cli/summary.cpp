#include "tools/cli/summary.hpp"

#include <fmt/format.h>

#include <utility>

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
  watched.each = [this, each = result.each](const auto& visit) {
    const bool count = !std::exchange(counted_, true);
    each([&](const Feature& feature) {
      if (count) add(feature);
      visit(feature);
    });
  };
  return watched;
}

void Summary::add(const Feature& feature) {
  auto found = std::find_if(classes_.begin(), classes_.end(), [&](const Class& c) { return c.mode == &feature.mode; });
  if (found == classes_.end()) found = classes_.insert(found, {&feature.mode});
  ++found->count;
  for (size_t i = 0; i < feature.attributes.size() && found->texts.size() <= kMostTexts; ++i) {
    if (feature.mode.attributes[i].name != "text" || !feature.attributes[i].is<std::string>()) continue;
    found->texts.push_back(found->texts.size() < kMostTexts ? feature.attributes[i].text() : "...");
  }
}

std::string Summary::text(const Result& result) const {
  const Sheet& sheet = result.sheet;
  std::string lines = fmt::format("{}: {} x {} px", result.image, sheet.ink.width(), sheet.ink.height());
  if (is_blank(sheet.ink)) return lines + "\n  the page is blank, so the result is empty\n";
  lines += fmt::format(", pen {:.1f} px, letter {:.0f} px\n", sheet.scale.pen, sheet.scale.letter);
  if (classes_.empty()) lines += "  nothing was found, so the result is empty\n";
  for (const Class& each : classes_) {
    lines += fmt::format("  {} {}{}{}\n", each.count, each.mode->name, each.texts.empty() ? "" : ": ",
                         fmt::join(each.texts, " | "));
  }
  return lines;
}

}  // namespace linewise
