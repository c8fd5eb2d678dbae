// Brush strokes on a sheet, and the file that keeps them.
#pragma once

#include <vector>

#include "primitives/geometry/point.hpp"
#include "tools/viewer/journal.hpp"

namespace linewise {

struct BrushStroke {
  std::string of;      ///< Its class; empty for the eraser.
  bool lines = false;  ///< It follows the middle of a line. Otherwise it covers part of an area.
  double width = 1;    ///< Pixels.
  std::vector<Point> points;
};

/// What a person typed, as the name of a layer. Throws Mistake.
std::string layer_name(const std::string& typed);
/// On a sheet of that size. Throws Mistake, or what the JSON library throws.
BrushStroke brush_stroke_of(const nlohmann::json& value, Point size);
nlohmann::json json_of(const BrushStroke& stroke);

/// What is left of strokes that were made in this order. The eraser takes away what it touches, and an area's stroke
/// takes the place of other classes' strokes whose middle it covers.
std::vector<BrushStroke> standing_strokes(const std::vector<BrushStroke>& made);

/// Each change is on the disk when it returns, or else throws Error.
class StrokeFile {
 public:
  /// Throws Error if it is damaged or in use.
  StrokeFile(const std::filesystem::path& path, const std::string& image, int width, int height);

  /// Oldest first, with the eraser's.
  const std::vector<BrushStroke>& made() const { return made_; }
  /// Whether the pack has been taught just these.
  bool taught() const { return taught_; }

  void add(BrushStroke stroke);
  void undo();
  void note_taught();

 private:
  std::vector<BrushStroke> made_;
  bool taught_ = false;
  Journal journal_;
};

}  // namespace linewise
