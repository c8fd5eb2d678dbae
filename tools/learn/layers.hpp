// Teaching a pack its layers, from labelled crops that it keeps in its folder layers/.
#pragma once

#include "primitives/layers/training.hpp"
#include "tools/learn/learning.hpp"

namespace linewise {

/// Those that a pack of the user's own has kept. Throws Error.
std::vector<LabelledCrop> kept_crops(const std::filesystem::path& pack_folder);

/// From GeoJSON in pixels or in its scan's map coordinates. Throws Error.
LabelledCrop gather_crop(const std::filesystem::path& file, const Gathering& how);

/// The GeoJSON in which a pack keeps a crop's labels.
std::string labels_text(const LabelledCrop& crop);

/// Keeps these crops in the pack, each in the place of one of its name. Then trains on all that the pack has, and
/// writes the model and its rules. Throws Error, and has then written nothing.
Lesson teach_layers(const LearnOptions& options, std::vector<LabelledCrop> crops);

}  // namespace linewise
