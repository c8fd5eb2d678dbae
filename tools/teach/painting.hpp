// A person teaches a pack its layers by strokes on one sheet. Each stroke is kept at once, a quick model shows what
// follows from them, and saving trains the pack in full.
#pragma once

#include <mutex>

#include "tools/teach/preview.hpp"

namespace linewise {

/// Whether layers are more likely to be wanted than pictures.
bool is_taught_by_painting(const std::string& pack, const Program& program);

struct PaintingState {
  std::vector<BrushStroke> strokes;     ///< Those that stand.
  std::map<std::string, bool> classes;  ///< Of those and of the pack's other labels, and whether each is of lines.
  size_t undoable = 0;
  bool taught = false;  ///< Nothing has changed since it was saved.
  size_t version = 0;   ///< It counts the changes.
};

/// It may be called from several threads, and strokes do not wait for training. Everything here throws Error if it
/// cannot be done, and has then changed nothing.
class Painting {
 public:
  Painting(std::string pack, const Program& program, const Input& input);

  const PaintedSheet& sheet() const { return sheet_; }
  std::string image() const { return image_.filename(); }
  const std::filesystem::path& stroke_file() const { return stroke_path_; }
  /// The pack's classes of objects.
  const std::vector<std::string>& offered() const { return offered_; }
  PaintingState state() const;

  void add(BrushStroke stroke);
  void undo();
  /// Nothing while there are no two classes to tell apart.
  std::optional<LayerPreview> preview(const Box& view);
  /// Teaches the pack, and says what was written.
  std::string save();
  /// For a shell, to read the sheets beside this one.
  std::string batch_command() const;

 private:
  /// The pack's crops that are not from these strokes.
  std::vector<LabelledCrop> other_crops() const;

  std::string pack_;
  std::filesystem::path folder_;
  std::filesystem::path image_;
  double given_dpi_;
  PaintedSheet sheet_;
  std::filesystem::path stroke_path_;
  std::vector<std::string> offered_;
  std::vector<LabelledCrop> others_;

  mutable std::mutex mutex_;  ///< Guards the next three.
  StrokeFile file_;
  std::vector<BrushStroke> standing_;
  size_t version_ = 1;  ///< Of the strokes.

  std::mutex training_;  ///< Guards the pack's layers, and the next two.
  LayerModel model_;
  size_t model_version_ = 0;
};

}  // namespace linewise
