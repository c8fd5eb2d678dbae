#include "tools/teach/strokes.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "knowledge/json_shapes.hpp"
#include "knowledge/learning/labels.hpp"
#include "primitives/layers/training.hpp"

namespace linewise {
namespace {

using nlohmann::json;

constexpr int kStrokesVersion = 1;
constexpr Interval kBrushWidths{1, 200};  // Pixels.
constexpr double kShortestLine = 2;       // Pixels.

void check_strokes_head(const json& head, const json& size) {
  if (!head.contains("linewise_strokes")) throw Mistake{"these are not the strokes of a painting"};
  if (head["linewise_strokes"] != kStrokesVersion)
    throw Mistake{fmt::format("this Linewise reads strokes of version {}, not {}", kStrokesVersion,
                              head["linewise_strokes"].dump())};
  if (head.at("size") != size)
    throw Mistake{
        fmt::format("these strokes are on a sheet of {} px, and this one has {}", head["size"].dump(), size.dump())};
}

Box box_of_middle(const BrushStroke& stroke) {
  Box box;
  for (const Point p : stroke.points) box.add(p);
  return box;
}

/// Adds the pieces of `stroke` whose middle is more than `reach` from that of `over`, to within a pixel.
void add_uncovered(const BrushStroke& stroke, const BrushStroke& over, double reach, std::vector<BrushStroke>& pieces) {
  std::vector<Point> run;
  const auto end_run = [&] {
    if (!run.empty()) pieces.push_back({stroke.of, stroke.lines, stroke.width, std::exchange(run, {})});
  };
  for (size_t i = 0; i < stroke.points.size(); ++i) {
    const Segment edge{stroke.points[i == 0 ? 0 : i - 1], stroke.points[i]};
    std::vector<Segment> near;
    for (size_t k = 0; k < over.points.size(); ++k) {
      const Segment other{over.points[k == 0 ? 0 : k - 1], over.points[k]};
      if (distance(edge.b, other) <= reach + edge.length()) near.push_back(other);
    }
    const int steps = near.empty() ? 1 : std::max(1, static_cast<int>(edge.length()));
    for (int step = 1; step <= steps; ++step) {
      const Point p = step == steps ? edge.b : edge.at(double(step) / steps);
      if (std::any_of(near.begin(), near.end(), [&](const Segment& other) { return distance(p, other) <= reach; })) {
        if (!run.empty()) run.push_back(edge.at(double(step - 1) / steps));
        end_run();
      } else if (run.empty() || step == steps) {
        run.push_back(p);
      }
    }
  }
  end_run();
}

}  // namespace

std::string layer_name(const std::string& typed) {
  std::string name = tidy_label(typed);
  std::string wrong = check_label(name);
  if (wrong.empty() && !Label(name).kind.empty()) wrong = "a layer's class has no kind";
  if (name == kIgnoredLabel) wrong = "what is not painted is ignored anyway";
  if (!wrong.empty()) throw Mistake{fmt::format("'{:.40}' will not do: {}", typed, wrong)};
  return name;
}

BrushStroke brush_stroke_of(const json& value, Point size) {
  BrushStroke stroke{value.value("erase", false) ? "" : layer_name(value.at("of")), value.value("lines", false),
                     value.at("width"), points_of(value.at("points"), 1)};
  if (!kBrushWidths.holds(stroke.width))
    throw Mistake{fmt::format("a brush is {} to {} px wide", kBrushWidths.low, kBrushWidths.high)};
  for (const Point p : stroke.points) {
    if (!Box{{0, 0}, size}.holds(p)) throw Mistake{"the stroke is not on the sheet"};
  }
  if (stroke.lines && (stroke.of.empty() || stroke.of == kNothingLabel))
    throw Mistake{"only a class's stroke can follow a line"};
  if (stroke.lines && box_of_middle(stroke).size() < kShortestLine)
    throw Mistake{"drag along the middle of a line; a click marks none"};
  return stroke;
}

json json_of(const BrushStroke& stroke) {
  json value = stroke.of.empty() ? json{{"erase", true}} : json{{"of", stroke.of}, {"lines", stroke.lines}};
  value["width"] = stroke.width;
  for (const Point p : stroke.points) value["points"].push_back({p.x, p.y});
  return value;
}

std::vector<BrushStroke> standing_strokes(const std::vector<BrushStroke>& made) {
  std::vector<BrushStroke> standing;
  for (const BrushStroke& over : made) {
    const Box box = box_of_middle(over);
    std::vector<BrushStroke> left;
    for (BrushStroke& stroke : standing) {
      const double reach = (over.width + (over.of.empty() && !stroke.lines ? stroke.width : 0)) / 2;
      if (over.lines || over.of == stroke.of || !box.grown(reach).meets(box_of_middle(stroke))) {
        left.push_back(std::move(stroke));
      } else {
        add_uncovered(stroke, over, reach, left);
      }
    }
    std::erase_if(left,
                  [](const BrushStroke& piece) { return piece.lines && box_of_middle(piece).size() < kShortestLine; });
    if (!over.of.empty()) left.push_back(over);
    standing = std::move(left);
  }
  return standing;
}

StrokeFile::StrokeFile(const std::filesystem::path& path, const std::string& image, int width, int height)
    : journal_(
          path, {"painting", "stroke"},
          {{"linewise_strokes", kStrokesVersion}, {"sheet", image}, {"size", {width, height}}},
          [&](const json& head) {
            check_strokes_head(head, {width, height});
          },
          [&](const json& step) {
            taught_ = step.contains("taught");
            if (step.contains("undo")) {
              if (!made_.empty()) made_.pop_back();
            } else if (!taught_) {
              made_.push_back(brush_stroke_of(step, {double(width), double(height)}));
            }
          }) {}

void StrokeFile::add(BrushStroke stroke) {
  journal_.append(json_of(stroke));
  made_.push_back(std::move(stroke));
  taught_ = false;
}

void StrokeFile::undo() {
  if (made_.empty()) throw Error("error: there is nothing to undo");
  journal_.append({{"undo", true}});
  made_.pop_back();
  taught_ = false;
}

void StrokeFile::note_taught() {
  journal_.append({{"taught", true}});
  taught_ = true;
}

}  // namespace linewise
