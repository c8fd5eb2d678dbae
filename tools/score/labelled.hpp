#pragma once

#include <filesystem>

#include "engine/program/source.hpp"
#include "primitives/geometry/shape.hpp"

namespace linewise {

/// A feature of a result or of a ground truth.
struct Labelled {
  std::string class_name;
  std::vector<std::string> values;  ///< Of the attributes to compare; empty where it has none.
  std::optional<Shape> shape;
  std::string kind;
};

struct LabelledSheet {
  std::vector<Labelled> features;
  double pen = 0;  ///< If the file says.
  std::string image;
  size_t page = 0;
};

/// Reads a GeoJSON FeatureCollection whose features each have a `class`. Throws Error.
LabelledSheet read_labelled(const std::filesystem::path& path, const std::vector<std::string>& attributes);

LabelledSheet labelled_in(const SourceFile& file, const std::vector<std::string>& attributes);

/// Leaves out all other classes, unless none is given.
void keep_classes(LabelledSheet& sheet, const std::vector<std::string>& classes);
/// How far apart two shapes may be, if the user does not say.
double usual_tolerance(const LabelledSheet& result);
/// The scan that a file names, or that stands beside it under its name. Throws Error if there is none.
std::filesystem::path scan_for(const std::filesystem::path& file, const LabelledSheet& sheet);

}  // namespace linewise
