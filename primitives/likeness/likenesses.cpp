// First every picture is sought at right angles and at every scale. What is found votes on the scale. Then, at that
// scale alone, the pictures are sought at a slant, and so are the surest finds themselves, cut from the sheet: they
// have the sheet's own pen and proportions.
#include "primitives/likeness/likenesses.hpp"

#include <deque>
#include <map>

#include "primitives/likeness/rivalry.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

constexpr double kNearMiss = 0.5;  // The least fit that is told of.
constexpr double kScaleStep = 1.1;
// Pixels of a stencil's size. Anything smaller is like any speck or letter, unless the sheet's scale vouches for it.
constexpr double kSmallestSought = 11;
constexpr double kSmallestVouched = 6;
constexpr int kSlants = 6;  // In a right angle.
constexpr Interval kStretches{0.45, 3.5};
constexpr Interval kWorthCutting{0.72, 0.93};  // The fit of a class's best find. A better one would teach nothing.

struct Search {
  const Stencil* stencil;
  Pose pose;
};

/// The right angles and mirror images in which it looks different.
std::vector<Pose> distinct_poses(const Stencil& stencil) {
  std::vector<Pose> all;
  for (const bool mirrored : {false, true}) {
    for (int quarter = 0; quarter < 4; ++quarter) {
      const double turn = quarter * kPi / 2;
      const auto repeats = [&](const Pose& other) {
        return coincide(stencil, {{}, 1, (turn - other.turn) * (other.mirrored ? -1 : 1), mirrored != other.mirrored},
                        stencil);
      };
      if (std::none_of(all.begin(), all.end(), repeats)) all.push_back({{}, 1, turn, mirrored});
    }
  }
  return all;
}

/// Two pictures of a class that are the same but for their length show that it stretches.
void note_stretching(std::deque<Stencil>& stencils) {
  const auto box_of = [](const Stencil& stencil) { return Shape::polygon(stencil.body).box; };
  for (Stencil& one : stencils) {
    for (const Stencil& other : stencils) {
      if (&one == &other || one.of != other.of) continue;
      const double scale = box_of(other).height() / std::max(box_of(one).height(), 1.0);
      const double stretch = 1 + (box_of(other).width() / scale - box_of(one).width()) / std::max(one.band.size(), 1.0);
      if (stretch > 1.2 && coincide(one, {{}, scale, 0, false, stretch}, other)) one.stretches = true;
    }
  }
}

/// Some draughtsmen lengthen only the level part of an outline, and some all of it.
void add_whole_growers(std::deque<Stencil>& stencils) {
  for (size_t i = 0, count = stencils.size(); i < count; ++i) {
    if (!stencils[i].stretches || stencils[i].grows_whole()) continue;
    const Box box = Shape::polygon(stencils[i].body).box;
    stencils.emplace_back(stencils[i]).band = {box.low.x, box.high.x};
  }
}

/// Whether an earlier picture of its class is the same but for a turn.
bool is_twin(const Stencil& stencil, const std::deque<Stencil>& all) {
  for (const Stencil& other : all) {
    if (&other == &stencil || stencil.stretches) break;
    for (int i = 0; other.of == stencil.of && i < 8; ++i) {
      if (coincide(stencil, {{}, 1, i * kPi / 2, i >= 4}, other)) return true;
    }
  }
  return false;
}

void add_searches(const Stencil& stencil, const std::vector<double>& scales, int first_slant, int slants,
                  std::vector<Search>& searches, double smallest = kSmallestSought) {
  std::vector<double> stretches{1};
  // Each step makes the whole about as much longer as a step of the scale does.
  const double step = 1 + (kScaleStep - 1) * stencil.extent.width() / std::max(stencil.band.size(), 1.0);
  for (int i = 1; stencil.stretches && std::pow(step, i) < kStretches.high; ++i) {
    stretches.push_back(std::pow(step, i));
    if (std::pow(step, -i) > kStretches.low) stretches.push_back(std::pow(step, -i));
  }
  for (const Pose& pose : distinct_poses(stencil)) {
    for (int slant = first_slant; slant < slants; ++slant) {
      for (const double scale : scales) {
        for (const double stretch : slant == 0 ? stretches : std::vector{1.0}) {
          if (scale * stencil.size >= smallest)
            searches.push_back({&stencil, {{}, scale, pose.turn + slant * kPi / 2 / kSlants, pose.mirrored, stretch}});
        }
      }
    }
  }
}

/// The sheet's ink along a fitted stencil, in the frame of its picture.
GreyImage cut_out(const Sheet& sheet, const Fitting& fitting) {
  constexpr double kAlong = 0.1;  // How far from the stencil's marks, in its sizes.
  const Stencil& stencil = *fitting.stencil;
  const double scale = fitting.pose.scale;
  const Box frame = stencil.extent.grown(stencil.open ? 3 / scale : 0);
  // A lead must reach the edge of the picture, and nothing else may.
  Box cut = frame.grown(3 / scale);
  for (const Stencil::End& port : stencil.ports) {
    const Point out = unit_at(port.direction);
    if (std::abs(out.x) > std::abs(out.y)) {
      (out.x < 0 ? cut.low.x : cut.high.x) = out.x < 0 ? frame.low.x + 1 : frame.high.x - 1;
    } else {
      (out.y < 0 ? cut.low.y : cut.high.y) = out.y < 0 ? frame.low.y + 1 : frame.high.y - 1;
    }
  }
  GreyImage grey(std::max(1, int(cut.width() * scale)), std::max(1, int(cut.height() * scale)));
  for (int y = 0; y < grey.height(); ++y) {
    for (int x = 0; x < grey.width(); ++x) {
      const Point own = cut.low + Point{x + 0.5, y + 0.5} / scale;
      if (std::any_of(stencil.marks.begin(), stencil.marks.end(),
                      [&](auto& mark) { return distance(mark.at, own) < kAlong * stencil.size + stencil.pen; }))
        grey.row(y)[x] = uint8_t(255 * (1 - sheet.darkness(stencil.placed(own, fitting.pose))));
    }
  }
  return grey;
}

Likeness likeness_of(const Standing& standing, const DirectedInk& ink) {
  const auto& [stencil, pose, present, explained, fit] = standing.fitting;
  Likeness made{stencil->of, stencil->name, pose, standing.fit, present, explained, standing.outdone};
  made.pose.turn = std::remainder(pose.turn, 2 * kPi);
  const auto polygon = [&own = standing.fitting](std::vector<Point> ring) {
    for (Point& p : ring) p = own.stencil->placed(p, own.pose);
    if (own.pose.mirrored) std::reverse(ring.begin(), ring.end());
    return Shape::polygon(std::move(ring), std::remainder(own.pose.turn, 2 * kPi));
  };
  const Box& box = stencil->extent;
  made.box = polygon({box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}});
  made.body = polygon(stencil->body);
  for (const Stencil::End& port : stencil->ports)
    made.ports.push_back(Shape::point(stencil->placed(port.at, pose), stencil->placed(port.direction, pose)));
  made.comparison = compare(ink, standing.fitting);
  return made;
}

}  // namespace

LikenessFinder::LikenessFinder(const Sheet& sheet, const std::vector<RowPlace>& rows)
    : sheet_(sheet), ink_(sheet, rows) {}

std::vector<Likeness> LikenessFinder::find(const std::vector<TaughtPicture>& pictures,
                                           const LikenessSettings& settings) const {
  std::deque<Stencil> stencils;
  for (const TaughtPicture& picture : pictures) {
    if (auto stencil = stencil_of(picture, letters_in(picture.grey))) stencils.push_back(std::move(*stencil));
  }
  note_stretching(stencils);
  add_whole_growers(stencils);
  std::vector<Fitting> fittings;
  const auto run = [&](const std::vector<Search>& searches) {
    const std::vector<Fitting> more = parallel_collect<Fitting>(searches.size(), 1, [&](size_t i, auto& found) {
      auto [stencil, pose] = searches[i];
      for (const Point place : sieve_.places(*stencil, pose)) {
        pose.at = place;
        if (const auto fitting = fit_nearby(ink_, *stencil, pose, kNearMiss)) found.push_back(*fitting);
      }
    });
    fittings.insert(fittings.end(), more.begin(), more.end());
    drop_repeats(fittings);
    return standings_of(fittings, sheet_.ink);
  };

  std::vector<double> scales;
  for (int i = int(std::floor(std::log(settings.scales.low) / std::log(kScaleStep) + 0.5));
       std::pow(kScaleStep, i - 0.5) <= settings.scales.high; ++i)
    scales.push_back(std::pow(kScaleStep, i));
  std::vector<Search> searches;
  for (const Stencil& stencil : stencils) {
    if (!is_twin(stencil, stencils)) add_searches(stencil, scales, 0, 1, searches);
  }
  std::vector<Standing> standings = run(searches);

  searches.clear();
  const std::optional<double> common = voted_scale(standings);
  for (const Stencil& stencil : stencils) {
    const std::optional<double> voted = voted_scale(standings, stencil.name);
    const bool twin = is_twin(stencil, stencils);
    if (voted && common && !stencil.stretches) {
      // A simple shape's own votes may be for what is like it by chance.
      const std::vector<double> likely = voted == common ? std::vector{*voted} : std::vector{*voted, *common};
      add_searches(stencil, likely, 0, 1, searches, kSmallestVouched);
    } else if (twin) {
      add_searches(stencil, scales, 0, 1, searches);
    }
    if (!twin && settings.slanted) add_searches(stencil, voted ? std::vector{*voted} : scales, 1, kSlants, searches);
  }
  std::map<std::string, const Standing*> surest;
  for (const Standing& own : standings) {
    const Standing*& best = surest[own.fitting.stencil->of];
    if (!own.outdone && (best == nullptr || own.fit > best->fit)) best = &own;
  }
  for (const auto& [of, best] : surest) {
    if (best == nullptr || !kWorthCutting.holds(best->fit) || best->fitting.stencil->stretches) continue;
    std::optional<Stencil> own =
        stencil_of({best->fitting.stencil->name + " on this sheet", of, cut_out(sheet_, best->fitting)}, {});
    if (!own) continue;
    own->trust = best->fit;
    add_searches(stencils.emplace_back(std::move(*own)), {1}, 0, 1, searches);
  }
  standings = run(searches);

  std::erase_if(standings, [](const Standing& own) { return own.fit < kNearMiss; });
  std::stable_sort(standings.begin(), standings.end(),
                   [](auto& a, auto& b) { return a.fitting.pose.at.y < b.fitting.pose.at.y; });
  return parallel_collect<Likeness>(standings.size(), 16,
                                    [&](size_t i, auto& all) { all.push_back(likeness_of(standings[i], ink_)); });
}

}  // namespace linewise
