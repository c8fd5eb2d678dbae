// What is known and the long lines are taken off the ink. What is left falls into clumps, whose leads are trimmed off.
// Clumps that look alike, roughly, are counted. One of each of the commonest kinds is then sought as a picture, so that
// the count is what teaching it would give.
#include "tools/teach/repeated_shapes.hpp"

#include <array>
#include <numeric>

#include "primitives/geometry/measures.hpp"
#include "primitives/masks/morphology.hpp"
#include "primitives/raster/runs.hpp"
#include "primitives/text/reader.hpp"
#include "tools/learn/pictures.hpp"

namespace linewise {
namespace {

/// Letters. A longer line is taken to connect symbols. Some symbols have long sides, and some short leads, so both are
/// tried.
constexpr std::array kLongLines{4.0, 1.8};
constexpr double kClumping = 0.3;         // Letters. Ink within twice this is one clump, as two plates are.
constexpr Interval kClumpSizes{0.7, 10};  // Letters, of the longer side.
constexpr double kThinnestClump = 0.4;    // Letters. A thinner one is a piece of line.
constexpr double kLeadWidth = 2;          // Pens.
constexpr double kMargin = 0.3;           // Letters around a clump, so that its picture shows where the leads go.
constexpr double kLikeSize = 0.2;         // The share by which the sides of like clumps may differ,
constexpr double kLikeInk = 0.22;         // and the share of their ink that may lie elsewhere.
constexpr double kLeastUnknown = 0.4;     // The share of a like's ink that nothing else may explain.
constexpr size_t kMostClumps = 4000;      // Comparing them takes the square of it.
constexpr size_t kMostSought = 24;
constexpr size_t kMostOffered = 10;
constexpr size_t kFewestLikes = 3;
constexpr int kCells = 5;  // Each way across a clump.

struct Clump {
  Box box;
  std::array<double, size_t{kCells} * kCells> shares{};  ///< Of its ink, in each cell.
};

Bitmap unknown_ink(const Sheet& sheet, const KnownInk& known, double long_line) {
  Bitmap taken(sheet.ink.width(), sheet.ink.height());
  for (const Shape& area : known.areas) paint_shape(taken, area, 2 * sheet.scale.pen);
  for (const auto& [line, width] : known.lines) {
    if (length(line) > long_line * sheet.scale.letter) paint_shape(taken, line, width + 2);
  }
  return combined(std::move(taken), sheet.ink, [](uint64_t gone, uint64_t ink) { return ink & ~gone; });
}

/// How many columns at the start have only a straight lead, given where the ink of each lies.
template <class Column>
double lead_length(Column first, Column last, double width) {
  Interval lead;
  return double(std::find_if(first, last,
                             [&](const Interval& ink) {
                               if (ink.size() < 0) return false;
                               lead.add(ink.low);
                               lead.add(ink.high);
                               return lead.size() > width;
                             }) -
                first);
}

Interval without_leads(const std::vector<Interval>& columns, double width) {
  return {lead_length(columns.begin(), columns.end(), width),
          double(columns.size()) - lead_length(columns.rbegin(), columns.rend(), width)};
}

/// Whether nearly all its ink lies along one row and one column of cells, or there is hardly any.
bool is_bent_line(const Clump& clump) {
  constexpr double kNearlyAll = 0.93;
  for (int row = 0; row < kCells; ++row) {
    for (int column = 0; column < kCells; ++column) {
      double off = 0;
      for (int i = 0; i < kCells * kCells; ++i) off += i / kCells != row && i % kCells != column ? clump.shares[i] : 0;
      if (off < 1 - kNearlyAll) return true;
    }
  }
  return false;
}

std::optional<Clump> clump_of(const Bitmap& ink, const std::vector<PixelRun>& runs, const Box& box,
                              const Scale& scale) {
  std::vector<Point> pixels;
  std::vector<Interval> columns(size_t(box.width()) + 1);
  std::vector<Interval> rows(size_t(box.height()) + 1);
  for (const PixelRun& run : runs) {
    for (int x = run.begin; x < run.end; ++x) {
      if (!ink.at(x, run.y)) continue;
      pixels.push_back({x + 0.5, run.y + 0.5});
      columns[size_t(x - box.low.x)].add(run.y);
      rows[size_t(run.y - box.low.y)].add(x);
    }
  }
  const Interval across = without_leads(columns, kLeadWidth * scale.pen);
  const Interval down = without_leads(rows, kLeadWidth * scale.pen);
  if (std::min(across.size(), down.size()) < kThinnestClump * scale.letter ||
      !kClumpSizes.holds(std::max(across.size(), down.size()) / scale.letter))
    return std::nullopt;
  Clump clump{{box.low + Point{across.low, down.low}, box.low + Point{across.high, down.high}}};
  std::erase_if(pixels, [&](Point p) { return !clump.box.holds(p); });
  for (const Point p : pixels) {
    const auto column = size_t(kCells * (p.x - clump.box.low.x) / across.size());
    const auto row = size_t(kCells * (p.y - clump.box.low.y) / down.size());
    clump.shares.at(row * kCells + column) += 1 / double(pixels.size());
  }
  return is_bent_line(clump) ? std::nullopt : std::optional(clump);
}

void add_clumps(const Bitmap& ink, const Scale& scale, std::vector<Clump>& clumps) {
  const Runs runs(dilated(ink, kClumping * scale.letter));
  std::vector<std::vector<PixelRun>> pieces(runs.components().size());
  for (size_t i = 0; i < runs.all().size(); ++i) pieces[runs.component_of(i)].push_back(runs.all()[i]);
  for (size_t i = 0; i < pieces.size() && clumps.size() < kMostClumps; ++i) {
    const std::optional<Clump> clump = clump_of(ink, pieces[i], runs.components()[i].box, scale);
    const auto is_same = [&](const Clump& other) {
      return distance(other.box.low, clump->box.low) + distance(other.box.high, clump->box.high) <
             kMargin * scale.letter;
    };
    if (clump && std::none_of(clumps.begin(), clumps.end(), is_same)) clumps.push_back(*clump);
  }
}

/// At any right angle, and mirrored.
bool look_alike(const Clump& a, const Clump& b) {
  const auto close = [](double u, double v) { return std::abs(u - v) <= kLikeSize * std::max(u, v); };
  for (unsigned way = 0; way < 8; ++way) {
    const bool across = (way & 4U) != 0;
    if (!close(a.box.width(), across ? b.box.height() : b.box.width()) ||
        !close(a.box.height(), across ? b.box.width() : b.box.height()))
      continue;
    double moved = 0;
    for (int i = 0; i < kCells * kCells; ++i) {
      const int x = (way & 1U) != 0 ? kCells - 1 - i % kCells : i % kCells;
      const int y = (way & 2U) != 0 ? kCells - 1 - i / kCells : i / kCells;
      moved += std::abs(a.shares[i] - b.shares[across ? x * kCells + y : y * kCells + x]) / 2;
    }
    if (moved <= kLikeInk) return true;
  }
  return false;
}

/// Whether a clump is a number that the finder of lettering has missed, as it may one beside a line. Letters do not
/// count, as many a symbol reads as one.
bool is_number(const Sheet& sheet, const Box& clump, TextReader& reader) {
  constexpr double kHighestRow = 1.5;  // Letters.
  constexpr double kWellRead = 0.8;
  if (clump.height() > kHighestRow * sheet.scale.letter) return false;
  const std::vector row{RowPlace{clump.centre(), 0, clump.width(), clump.height()}.box()};
  const Reading reading = reader.read_words(sheet, row, 0, false);
  return reading.confidence >= kWellRead && reading.text.find_first_of("123456789") != std::string::npos;
}

/// One of each kind, the commonest first. A lone one may still have likes that are in no clump of their own.
std::vector<Box> commonest(const Sheet& sheet, const std::vector<Clump>& clumps) {
  std::vector<std::vector<size_t>> likes(clumps.size());
  for (size_t i = 0; i < clumps.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      if (!look_alike(clumps[i], clumps[j])) continue;
      likes[i].push_back(j);
      likes[j].push_back(i);
    }
  }
  std::vector<size_t> order(clumps.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) { return likes[a].size() > likes[b].size(); });
  std::vector<bool> taken(clumps.size());
  std::vector<Box> boxes;
  TextReader reader;
  for (const size_t i : order) {
    if (taken[i] || boxes.size() == kMostSought) continue;
    if (!is_number(sheet, clumps[i].box, reader)) boxes.push_back(clumps[i].box);
    for (const size_t other : likes[i]) taken[other] = true;
  }
  return boxes;
}

}  // namespace

GreyImage picture_in(const Sheet& sheet, const Box& box) {
  const int left = int(std::clamp<double>(std::floor(box.low.x), 0, sheet.ink.width()));
  const int top = int(std::clamp<double>(std::floor(box.low.y), 0, sheet.ink.height()));
  GreyImage grey(int(std::clamp<double>(std::ceil(box.high.x), left, sheet.ink.width())) - left,
                 int(std::clamp<double>(std::ceil(box.high.y), top, sheet.ink.height())) - top);
  for (int y = 0; y < grey.height(); ++y) {
    for (int x = 0; x < grey.width(); ++x)
      grey.row(y)[x] = !sheet.grey.empty()               ? sheet.grey.at(left + x, top + y)
                       : sheet.ink.at(left + x, top + y) ? 0
                                                         : 255;
  }
  return grey;
}

std::vector<RepeatedShape> repeated_shapes(const Sheet& sheet, const LikenessFinder& finder, const KnownInk& known,
                                           const std::function<bool()>& wanted) {
  std::vector<Clump> clumps;
  for (const double long_line : kLongLines) add_clumps(unknown_ink(sheet, known, long_line), sheet.scale, clumps);
  Bitmap ink = unknown_ink(sheet, known, kLongLines.front());
  std::vector<RepeatedShape> shapes;
  for (const Box& box : commonest(sheet, clumps)) {
    if (!wanted()) return {};
    RepeatedShape shape{box.grown(kMargin * sheet.scale.letter)};
    std::vector<Likeness> likes = finder.find({{"", "", picture_in(sheet, shape.box)}}, {{1, 1}, false});
    std::erase_if(likes, [&](const Likeness& like) {
      const std::vector<Point>& marks = like.comparison.matched;
      const auto unknown = std::count_if(marks.begin(), marks.end(), [&](Point p) { return ink.at(p); });
      return like.outdone || like.fit < kUsualLeastFit || double(unknown) < kLeastUnknown * double(marks.size());
    });
    if (likes.size() < kFewestLikes) continue;
    // Their ink is spoken for, so that the same shape is not offered again with another margin.
    Bitmap taken(ink.width(), ink.height());
    for (const Likeness& like : likes) {
      shape.likes.push_back(like.box.box);
      paint_shape(taken, like.body, 2 * sheet.scale.pen);
    }
    ink = combined(std::move(ink), taken, [](uint64_t own, uint64_t gone) { return own & ~gone; });
    shapes.push_back(std::move(shape));
  }
  std::stable_sort(shapes.begin(), shapes.end(), [](auto& a, auto& b) { return a.likes.size() > b.likes.size(); });
  shapes.resize(std::min(shapes.size(), kMostOffered));
  return shapes;
}

}  // namespace linewise
