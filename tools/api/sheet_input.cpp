#include "tools/api/sheet_input.hpp"

#include <fmt/core.h>

namespace linewise {

PageSource source_of(const Input& input, const ScanFile* file) {
  PageSource source{.path = input.image, .page = std::max<size_t>(input.page, 1)};
  if (file != nullptr) {
    source.bytes = file->bytes();
    source.directory = file->directory(source.page);
  }
  if (!input.scan) return source;
  const Scan& scan = *input.scan;
  source.tagged = scan.georeferenced && !input.image.empty();
  source.size = {double(std::max(scan.bits.width(), scan.grey.width())),
                 double(std::max(scan.bits.height(), scan.grey.height()))};
  source.orientation = scan.orientation;
  source.dpi = scan.dpi;
  return source;
}

Sheet sheet_for(Input& input, const Colours& colours, bool with_text_layer) {
  std::vector<LayerWord> words;
  bool paged = false;
  std::shared_ptr<const ScanFile> file;
  if (!input.scan && !input.image.empty()) {
    file = input.file ? std::move(input.file) : std::make_shared<const ScanFile>(input.image);
    paged = file->pages() > 1;
    if (paged && input.page == 0)
      throw Error(
          fmt::format("{}: error: it has {} pages; choose one with --page", input.image.string(), file->pages()));
    input.scan = file->read(std::max<size_t>(input.page, 1), colours.wanted() || !colours.models.empty(), input.dpi,
                            input.anyway);
    if (with_text_layer) words = file->text_layer(std::max<size_t>(input.page, 1), input.scan->dpi);
  }
  auto placed = find_georeference(source_of(input, file.get()), input.placing);
  file.reset();
  if (input.scan && input.dpi > 0) input.scan->aspect = 1;
  Sheet sheet = input.scan ? prepare_sheet(std::move(*input.scan), colours) : Sheet();
  if (placed)
    fit_to_sheet(*placed, {double(sheet.ink.width()), double(sheet.ink.height())}, sheet.stretch,
                 PageSource{input.image}.name());
  sheet.placed = std::move(placed);
  sheet.text_layer = std::move(words);
  sheet.page = paged ? input.page : 0;
  if (input.anyway) sheet.unfit = Sheet::Unfit::No;
  if (input.scale) sheet.scale = *input.scale;
  if (input.dpi > 0) sheet.scale.mm = input.dpi / 25.4;
  return sheet;
}

}  // namespace linewise
