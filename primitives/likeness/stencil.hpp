// A taught picture, taken apart into what a search needs. Lengths are the picture's pixels, from the middle of its
// body.
#pragma once

#include <string>

#include "primitives/geometry/shape.hpp"
#include "primitives/likeness/edges.hpp"

namespace linewise {

struct TaughtPicture {
  std::string name;  ///< "valve-2" for the second picture of a valve.
  std::string of;    ///< "valve".
  GreyImage grey;
};

/// Where a stencil lies on a sheet.
struct Pose {
  Point at;
  double scale = 1;
  double turn = 0;
  bool mirrored = false;
  double stretch = 1;  ///< Of its band.
  double swell = 0;    ///< How many pixels farther out its edges are, for a wider pen.
};

struct Stencil {
  static constexpr size_t kParts = 10;

  /// A place where it has ink, for the coarse look.
  struct Mark {
    Point at;
    std::optional<double> direction;  ///< Of its stroke; nothing in a junction or a solid part.
    double weight = 1;                ///< The length of stroke that it stands for, less if it matters less.
    bool of_body = true;              ///< It is on no lead and in no letter.
  };
  /// A piece of its edges, for the close look.
  struct Border {
    Edge edge;
    double weight = 1;            ///< The length that it stands for, less if it matters less.
    std::optional<uint8_t> part;  ///< Of the body, which is cut into kParts.
    bool of_lead = false;
  };
  /// A stroke goes no farther this way. From a `free` end it goes no other way either.
  struct Stop {
    Point at;
    double direction = 0;
    bool free = false;
  };
  /// A point that faces outwards.
  struct End {
    Point at;
    double direction = 0;
  };

  struct Surroundings {
    struct Spot {
      float gap = std::numeric_limits<float>::infinity();  ///< To the edge of its ink; negative within that.
      bool counts = false;                                 ///< Other ink here speaks against it.
      bool in_body = false;
    };
    Spot at(Point p) const {
      const Point own = (p - origin) * per_pixel;
      return own.x >= 0 && own.y >= 0 && own.x < width && own.y < height ? spots[size_t(own.y) * width + size_t(own.x)]
                                                                         : Spot();
    }
    Point origin;
    double per_pixel = 1;
    int width = 0;
    int height = 0;
    std::vector<Spot> spots;
  };

  /// Stretched, mirrored, scaled, turned and moved.
  Point placed(Point p, const Pose& pose, Point ahead) const {
    const Point own{stretched(p.x, pose.stretch), pose.mirrored ? -p.y : p.y};
    return pose.at + (ahead * own.x - left_of(ahead) * own.y) * pose.scale;
  }
  Point placed(Point p, const Pose& pose) const { return placed(p, pose, unit_at(pose.turn)); }
  double placed(double direction, const Pose& pose) const;
  double stretched(double x, double by) const {
    return by == 1 ? x : x + (by - 1) * (std::clamp(x, band.low, band.high) - band.middle());
  }
  double unstretched(double x, double by) const;
  bool grows_whole() const;
  /// The way that an edge faces when the band is stretched.
  Point facing(const Edge& edge, double by) const {
    return by == 1 || !band.holds(edge.at.x) ? edge.out : unit({edge.out.x, edge.out.y * by});
  }

  std::string name;
  std::string of;
  std::vector<Mark> marks;      ///< In such an order that any first few are spread over all of it.
  std::vector<Mark> aside;      ///< Those off its main line, which tell it from a plain stroke.
  std::vector<End> ports;       ///< Where its leads leave the body.
  std::vector<Border> borders;  ///< In such an order too.
  std::vector<Stop> stops;
  bool open = false;          ///< No stroke leaves the picture, so any of those may be a lead.
  std::vector<Point> blanks;  ///< Places in and around the body that are well clear of ink.
  Surroundings surroundings;
  std::vector<Point> body;  ///< The convex hull.
  Box extent;               ///< With the leads.
  double size = 0;          ///< About the side of a square as large as the body.
  double pen = 1;
  Interval band;  ///< The columns that may stretch.
  bool stretches = false;
  double trust = 1;  ///< Less if it was cut from the sheet, and not taught.
};

/// Nothing if the picture is blank. `letters` are the boxes of any characters in it, which may vary.
std::optional<Stencil> stencil_of(const TaughtPicture& picture, const std::vector<Box>& letters);

/// The pieces of a picture that read as characters.
std::vector<Box> letters_in(const GreyImage& picture);

/// Whether the bodies are the same to the eye, with the first laid over the second in this pose.
bool coincide(const Stencil& one, const Pose& pose, const Stencil& other);

}  // namespace linewise
