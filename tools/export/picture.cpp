#include "tools/export/picture.hpp"

#include <fmt/core.h>

#include <bit>
#include <boost/beast/core/detail/base64.hpp>

namespace linewise {
namespace {

GreyImage reduced(const Sheet& sheet, int factor) {
  GreyImage small(std::max(1, sheet.ink.width() / factor), std::max(1, sheet.ink.height() / factor));
  for (int y = 0; y < small.height(); ++y) {
    for (int x = 0; x < small.width(); ++x) {
      int sum = 0;
      for (int v = y * factor; v < (y + 1) * factor; ++v) {
        for (int u = x * factor; u < (x + 1) * factor; ++u)
          sum += !sheet.grey.empty() ? sheet.grey.at(u, v) : sheet.ink.at(u, v) ? 0 : 255;
      }
      small.row(y)[x] = static_cast<uint8_t>(sum / (factor * factor));
    }
  }
  return small;
}

Bitmap reduced(const Bitmap& ink, int factor) {
  Bitmap small((ink.width() + factor - 1) / factor, (ink.height() + factor - 1) / factor);
  for (int y = 0; y < ink.height(); ++y) {
    int left = 0;
    for (uint64_t word : ink.row(y)) {
      for (; word != 0; word &= word - 1) {
        const int x = (left + std::countr_zero(word)) / factor;
        small.fill(y / factor, x, x + 1, true);
      }
      left += 64;
    }
  }
  return small;
}

}  // namespace

Picture unexplained_picture(const Bitmap& ink, double most_pixels) {
  const Rgb colour = parse_colour(kUnexplainedColour).value_or(Rgb());
  const auto factor = static_cast<int>(std::ceil(std::sqrt(double(ink.width()) * ink.height() / most_pixels)));
  return {"image/png", factor > 1 ? encode_stencil(reduced(ink, factor), colour) : encode_stencil(ink, colour)};
}

std::string base64(std::string_view bytes) {
  namespace coder = boost::beast::detail::base64;
  std::string encoded(coder::encoded_size(bytes.size()), '\0');
  coder::encode(encoded.data(), bytes.data(), bytes.size());
  return encoded;
}

std::string Picture::url() const { return fmt::format("data:{};base64,{}", media_type, base64(bytes)); }

Picture picture_of(const Sheet& sheet, double most_pixels) {
  const double excess = double(sheet.ink.width()) * sheet.ink.height() / most_pixels;
  if (excess > 1) return {"image/jpeg", encode_jpeg(reduced(sheet, static_cast<int>(std::ceil(std::sqrt(excess)))))};
  return sheet.grey.empty() ? Picture{"image/png", encode_png(sheet.ink)}
                            : Picture{"image/jpeg", encode_jpeg(sheet.grey)};
}

}  // namespace linewise
