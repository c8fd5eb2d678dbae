// Reads any text as control points, and fits them.
#include "knowledge/placing.hpp"
#include "tests/fuzz/targets.hpp"

namespace linewise::fuzz {

void try_control_points(const std::string& text) {
  static const std::filesystem::path image = file_with("placed.pbm", "P1 1 1 0\n");
  find_georeference(image, false, Placing{.control = file_with("points.csv", text)});
}

}  // namespace linewise::fuzz
