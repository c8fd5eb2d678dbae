#include "knowledge/pictures.hpp"

#include <fmt/format.h>

#include <charconv>

#include "knowledge/learning/labels.hpp"
#include "primitives/likeness/stencil.hpp"
#include "primitives/raster/image_file.hpp"
#include "primitives/raster/resampling.hpp"
#include "primitives/support/files.hpp"

namespace linewise {
namespace {

constexpr int kLargestPicture = 1000;  // Pixels a side.

/// A line for each row, with two hexadecimal digits for each pixel.
std::optional<GreyImage> picture_in(std::string_view text) {
  const size_t line = text.find('\n') + 1;
  if (line < 3 || line % 2 == 0 || text.size() % line != 0 || std::max(line / 2, text.size() / line) > kLargestPicture)
    return std::nullopt;
  GreyImage grey(int(line / 2), int(text.size() / line));
  for (int y = 0; y < grey.height(); ++y) {
    for (int x = 0; x < grey.width(); ++x) {
      const char* const digits = text.data() + y * line + 2 * size_t(x);
      if (std::from_chars(digits, digits + 2, grey.row(y)[x], 16).ptr != digits + 2) return std::nullopt;
    }
  }
  return grey;
}

}  // namespace

std::string class_of_picture(const std::string& name) {
  const size_t last = name.find_last_not_of("0123456789");
  const bool numbered = last != std::string::npos && last > 0 && last + 1 < name.size() && name[last] == '-';
  return tidy_label(numbered ? name.substr(0, last) : name);
}

std::vector<std::filesystem::path> picture_files(const std::filesystem::path& pack) {
  std::vector<std::filesystem::path> files = entries_of(pack / kPicturesFolder);
  std::erase_if(files,
                [](const auto& file) { return file.filename().string().starts_with('.') || !is_scan_file(file); });
  return files;
}

GreyImage read_picture(const std::filesystem::path& file) {
  Scan scan = read_scan(file);
  GreyImage grey = scan.grey.empty() ? as_grey(scan.bits) : std::move(scan.grey);
  if (std::max(grey.width(), grey.height()) > kLargestPicture) {
    throw Error(fmt::format("{}: error: a picture of a symbol may be {} px a side, and this is {} x {}; cut it smaller",
                            file.string(), kLargestPicture, grey.width(), grey.height()));
  }
  return grey;
}

SourceFile picture_source(const std::filesystem::path& file) {
  const GreyImage grey = read_picture(file);
  SourceFile source{std::filesystem::path(file).replace_extension(kPictureEnding)};
  for (int y = 0; y < grey.height(); ++y) source.text += fmt::format("{:02x}\n", fmt::join(grey.row(y), ""));
  return source;
}

void take_picture(uint32_t file, Compiler& compiler) {
  const SourceFile& source = compiler.source(file);
  std::optional<GreyImage> grey = picture_in(source.text);
  if (!grey) throw Error(fmt::format("{}: error: this picture is damaged", source.name));
  const std::string name = std::filesystem::path(source.name).stem();
  compiler.add_picture(std::make_shared<const TaughtPicture>(TaughtPicture{name, class_of_picture(name), *grey}));
  compiler.note_order(file);
}

}  // namespace linewise
