#include "knowledge/placing.hpp"

#include "knowledge/text_file.hpp"
#include "primitives/support/files.hpp"

namespace linewise {

std::optional<Georeference> find_georeference(const PageSource& page, const Placing& placing) {
  return place_page(page, placing, [](const std::filesystem::path& path) { return read_text(path).text; });
}

std::optional<Georeference> find_georeference(const std::filesystem::path& image, bool tagged, const Placing& placing) {
  std::error_code ignored;
  const std::string bytes = image != "-" && std::filesystem::is_regular_file(image, ignored) ? read_file(image) : "";
  return find_georeference({.path = image, .bytes = bytes, .tagged = tagged}, placing);
}

}  // namespace linewise
