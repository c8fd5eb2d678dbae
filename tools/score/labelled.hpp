#pragma once

#include <filesystem>

#include "primitives/geometry/shape.hpp"

namespace linewise {

/// A feature of a result or of a ground truth.
struct Labelled {
  std::string class_name;
  std::vector<std::string> values;  ///< Of the attributes to compare; empty where it has none.
  std::optional<Shape> shape;
};

struct LabelledSheet {
  std::vector<Labelled> features;
  double pen = 0;  ///< If the file says.
};

/// Reads a GeoJSON FeatureCollection whose features each have a `class`. Throws Error.
LabelledSheet read_labelled(const std::filesystem::path& path, const std::vector<std::string>& attributes);

}  // namespace linewise
