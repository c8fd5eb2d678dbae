#include "tools/api/sheet_input.hpp"

#include <fmt/core.h>

namespace linewise {

Sheet sheet_for(Input& input, const Colours& colours, bool with_text_layer) {
  std::vector<LayerWord> words;
  bool paged = false;
  if (!input.scan && !input.image.empty()) {
    const auto file = input.file ? std::move(input.file) : std::make_shared<const ScanFile>(input.image);
    paged = file->pages() > 1;
    if (paged && input.page == 0)
      throw Error(
          fmt::format("{}: error: it has {} pages; choose one with --page", input.image.string(), file->pages()));
    input.scan = file->read(std::max<size_t>(input.page, 1), colours.wanted(), input.dpi);
    if (with_text_layer) words = file->text_layer(std::max<size_t>(input.page, 1), input.scan->dpi);
  }
  auto placed =
      find_georeference(input.image, input.scan && input.scan->georeferenced && input.page <= 1, input.placing);
  if (input.scan && input.dpi > 0) input.scan->aspect = 1;
  Sheet sheet = input.scan ? prepare_sheet(std::move(*input.scan), colours) : Sheet();
  if (placed) {
    placed->to_world.right = placed->to_world.right / sheet.stretch.x;
    placed->to_world.down = placed->to_world.down / sheet.stretch.y;
  }
  sheet.placed = std::move(placed);
  sheet.text_layer = std::move(words);
  sheet.page = paged ? input.page : 0;
  if (input.anyway) sheet.unfit = Sheet::Unfit::No;
  if (input.scale) sheet.scale = *input.scale;
  if (input.dpi > 0) sheet.scale.mm = input.dpi / 25.4;
  return sheet;
}

}  // namespace linewise
