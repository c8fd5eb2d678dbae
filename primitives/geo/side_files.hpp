// The files that GIS programs keep beside a scan.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "primitives/geo/georeference.hpp"

namespace linewise {

struct SideFiles {
  explicit SideFiles(const std::filesystem::path& image);

  std::optional<std::filesystem::path> world;
  std::optional<std::filesystem::path> prj;
  std::optional<std::filesystem::path> aux_xml;
  std::optional<std::filesystem::path> tab;  ///< MapInfo's.
};

/// Those beside an image that may place it.
std::vector<std::filesystem::path> placing_files(const std::filesystem::path& image);

/// Whether it is named like the overviews or the mask of another image, which are images themselves.
bool is_side_file(const std::filesystem::path& path);

/// What a world file says. Throws Error.
Affine read_world_file(const std::string& name, const std::string& text);

}  // namespace linewise
