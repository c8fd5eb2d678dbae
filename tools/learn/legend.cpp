#include "tools/learn/legend.hpp"

#include <map>

#include "primitives/lettering/finder.hpp"
#include "primitives/masks/morphology.hpp"
#include "primitives/notation/characters.hpp"
#include "primitives/raster/resampling.hpp"
#include "primitives/raster/runs.hpp"

namespace linewise {
namespace {

// In heights of the captions.
constexpr double kWithinSymbol = 0.45;  // Pieces that are no farther apart are one symbol.
constexpr double kToCaption = 8;
constexpr double kLargestSymbol = 14;  // Anything larger is a frame or a table's ruling.

struct Caption {
  std::string name;
  Box box;
  std::string or_name;
};

std::string class_named(const std::string& words) {
  std::u32string name;
  for (const char32_t c : plain_characters(words)) {
    const bool kept = is_letter(c) || (is_digit(c) && !name.empty());
    if (kept || (!name.empty() && name.back() != '_')) name += kept ? as_small(c) : U'_';
  }
  return as_utf8(name.substr(0, name.find_last_not_of('_') + 1));
}

/// The likeliest other name that a caption may give, if it is likely at all.
std::string rival_name(const Transcript& read) {
  constexpr double kLikely = 0.05;
  for (const Transcript::Option& option : read.options) {
    if (option.chance >= kLikely && class_named(option.text) != class_named(read.best().text))
      return class_named(option.text);
  }
  return "";
}

std::vector<Caption> captions_of(const Sheet& sheet) {
  constexpr double kLegible = 0.7;
  TextReader reader;
  std::vector<Caption> captions;
  for (const LetteredRow& row : find_lettering(sheet, reader).rows) {
    const Transcript::Option& best = row.forwards.best();
    const std::string name = class_named(best.text);
    if (best.legibility() >= kLegible && name.size() >= 3 && turn_between(row.place.direction, 0) < 10 * kDegree)
      captions.push_back({name, row.place.box(0.2, 0.35).box, rival_name(row.forwards)});
  }
  return captions;
}

/// How far a caption is from a symbol that it could name.
double remoteness(const Box& symbol, const Box& caption) {
  const Interval rows{symbol.low.y, symbol.high.y};
  const Interval columns{symbol.low.x, symbol.high.x};
  if (caption.low.x > symbol.centre().x && rows.overlap({caption.low.y, caption.high.y}) > 0 &&
      caption.high.x > symbol.high.x)
    return std::max(0.0, caption.low.x - symbol.high.x);
  // One to the right goes first, as in a column of entries the next caption is under each symbol too.
  if (caption.low.y > symbol.centre().y && caption.high.y > symbol.high.y &&
      columns.overlap({caption.low.x, caption.high.x}) > 0)
    return 3 * std::max(0.0, caption.low.y - symbol.high.y) + caption.height();
  return kInfinity;
}

}  // namespace

std::vector<NewPicture> pictures_in_legend(const std::filesystem::path& file, double dpi) {
  const Sheet sheet = prepare_sheet(ScanFile(file).read(1, false, dpi));
  const std::vector<Caption> captions = captions_of(sheet);
  if (captions.empty()) return {};
  const double height = captions[captions.size() / 2].box.height() / 1.7;

  const Runs runs(sheet.ink);
  const auto is_symbol = [&](const Box& piece) {
    return piece.size() < kLargestSymbol * height && std::none_of(captions.begin(), captions.end(), [&](auto& caption) {
             return caption.box.holds(piece.low) && caption.box.holds(piece.high);
           });
  };
  Bitmap symbols(sheet.ink.width(), sheet.ink.height());
  for (size_t i = 0; i < runs.all().size(); ++i) {
    const auto& [y, begin, end] = runs.all()[i];
    if (is_symbol(runs.components()[runs.component_of(i)].box)) symbols.fill(y, begin, end, true);
  }
  const double reach = kWithinSymbol * height;
  std::map<size_t, std::pair<double, Box>> named;
  const Runs groups(dilated(symbols, reach));
  for (const Component& group : groups.components()) {
    const Box symbol = group.box.grown(-reach);
    const auto nearest = std::min_element(captions.begin(), captions.end(), [&](auto& a, auto& b) {
      return remoteness(symbol, a.box) < remoteness(symbol, b.box);
    });
    const double apart = remoteness(symbol, nearest->box);
    if (apart > kToCaption * height || symbol.size() < height / 2) continue;
    auto& known = named.try_emplace(nearest - captions.begin(), kInfinity, symbol).first->second;
    if (apart < known.first) known = {apart, symbol};
  }

  const GreyImage whole = sheet.grey.empty() ? as_grey(sheet.ink) : sheet.grey;
  std::vector<NewPicture> pictures;
  for (const auto& [caption, symbol] : named) {
    const Box cut = symbol.second.grown(reach);
    GreyImage grey(int(cut.width()), int(cut.height()));
    for (int y = 0; y < grey.height(); ++y) {
      for (int x = 0; x < grey.width(); ++x) grey.row(y)[x] = whole.at(int(cut.low.x) + x, int(cut.low.y) + y);
    }
    pictures.push_back({captions[caption].name, std::move(grey), captions[caption].or_name});
  }
  return pictures;
}

}  // namespace linewise
