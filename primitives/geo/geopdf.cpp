#include "primitives/geo/geopdf.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <array>
#include <cstring>
#include <sstream>

#include "primitives/support/error.hpp"
#include "primitives/support/process.hpp"

namespace linewise {
namespace {

/// Much quicker than string_view's own search on a scan's megabytes.
size_t place_of_word(std::string_view bytes, std::string_view word, size_t from = 0) {
  const void* const found = memmem(bytes.data() + from, bytes.size() - from, word.data(), word.size());
  return found == nullptr ? std::string_view::npos : static_cast<const char*>(found) - bytes.data();
}

bool has_place_key(std::string_view bytes) {
  return place_of_word(bytes, "/GPTS") != std::string_view::npos ||
         place_of_word(bytes, "/LGIDict") != std::string_view::npos;
}

/// For a compressed stream of objects that starts here. One that cannot be seen through may have anything.
bool stream_may_have_key(std::string_view stream) {
  constexpr size_t kLargest = 1 << 22;
  const auto objects = std::make_unique_for_overwrite<std::array<Bytef, kLargest>>();
  uLongf size = kLargest;
  const int status = uncompress(objects->data(), &size, reinterpret_cast<const Bytef*>(stream.data()), stream.size());
  return status != Z_OK || has_place_key({reinterpret_cast<const char*>(objects->data()), size});
}

/// Those that follow a label in what `pdfinfo` printed.
template <size_t Count>
std::array<double, Count> numbers_after(const std::string& label, const std::string& text, const PageSource& page) {
  const size_t at = text.rfind(label);
  std::istringstream rest(at == std::string::npos ? "" : text.substr(at + label.size()));
  rest.imbue(std::locale::classic());
  std::array<double, Count> numbers{};
  for (double& number : numbers) rest >> number;
  if (!rest) throw Error(fmt::format("{}: error: the size of page {} cannot be read", page.name(), page.page));
  return numbers;
}

}  // namespace

bool may_be_geopdf(std::string_view bytes) {
  if (has_place_key(bytes)) return true;
  for (size_t at = 0; (at = place_of_word(bytes, "/ObjStm", at)) != std::string_view::npos;) {
    at = bytes.find_first_not_of("\r\n", bytes.find_first_of("\r\n", place_of_word(bytes, "stream", at)));
    if (at == std::string_view::npos) break;
    if (stream_may_have_key(bytes.substr(at))) return true;
  }
  return false;
}

Affine drawn_to_medium(const PageSource& page, Point size) {
  constexpr double kPointsInInch = 72;
  const std::string number = std::to_string(page.page);
  const std::string text = run_program({"pdfinfo", "-box", "-f", number, "-l", number, "-"}, page.bytes).out;
  const auto medium = numbers_after<4>("MediaBox:", text, page);
  const auto crop = numbers_after<4>("CropBox:", text, page);
  const auto quarters = static_cast<size_t>(numbers_after<1>("rot:", text, page)[0] / 90) % 4;
  // Left, bottom, right and top, as the page is shown.
  std::array margins{crop[0] - medium[0], crop[1] - medium[1], medium[2] - crop[2], medium[3] - crop[3]};
  std::rotate(margins.begin(), margins.begin() + static_cast<ptrdiff_t>(quarters), margins.end());
  const Point whole{medium[2 + quarters % 2] - medium[quarters % 2],
                    medium[3 - quarters % 2] - medium[1 - quarters % 2]};
  const Point shown = whole - Point{margins[0] + margins[2], margins[1] + margins[3]};
  // The picture's size was rounded, so its resolution tells a pixel's size better, unless the page has a unit of its
  // own.
  const double nominal = kPointsInInch / page.dpi;
  const Point pixel = std::abs(shown.x / nominal - page.size.x) <= 1
                          ? Point{nominal, nominal}
                          : Point{shown.x / page.size.x, shown.y / page.size.y};
  return Affine{{}, {size.x / whole.x, 0}, {0, size.y / whole.y}}.after(
      {{margins[0], margins[3]}, {pixel.x, 0}, {0, pixel.y}});
}

}  // namespace linewise
