#include "primitives/detectors/wedges.hpp"

#include "primitives/detectors/tapers.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/relations.hpp"
#include "primitives/vectors/second_look.hpp"

namespace linewise {

std::vector<Finding> WedgeDetector::find_all(const Shape& region) const {
  std::vector<Finding> found;
  const double reach = std::clamp(lengths_.high, 0.0, 400.0);
  for (const Stroke& stroke : look_again(sheet_, region.box.grown(4 * reach), {}).strokes) {
    for (const Taper& taper : find_tapers(sheet_.ink, stroke.curve, stroke.width, lengths_)) {
      const Shape outline = taper.outline();
      const bool again = std::any_of(found.begin(), found.end(), [&](const Finding& other) {
        return distance(centre(other.shape), centre(outline)) < taper.width / 2;
      });
      if (!again && distance(outline, region) == 0) found.push_back({outline, taper.fit, taper.width});
    }
  }
  return found;
}

// The tip and the direction are taken as rough, so a few axes about them are tried.
std::optional<Finding> WedgeDetector::find_at(const Shape& hypothesis) const {
  const Point tip = centre(hypothesis);
  const double reach = std::clamp(lengths_.high, 0.0, 400.0);
  const double pen = sheet_.scale.pen;
  std::optional<Finding> best;
  for (const double turn : {0.0, -3.0, 3.0}) {
    const Point ahead = unit_at(direction(hypothesis) + turn * kDegree);
    for (const double aside : {0.0, -0.5, 0.5}) {
      const Point end = tip + left_of(ahead) * (aside * pen);
      for (const Taper& taper :
           find_tapers(sheet_.ink, curve_between(end - ahead * (1.5 * reach), end), pen, lengths_)) {
        const bool there = dot(taper.tip - taper.base, ahead) > 0 &&
                           distance(taper.tip, tip) < 2 * pen + 0.3 * distance(taper.tip, taper.base);
        if (there && (!best || taper.fit > best->certainty)) best = Finding{taper.outline(), taper.fit, taper.width};
      }
    }
  }
  return best;
}

}  // namespace linewise
