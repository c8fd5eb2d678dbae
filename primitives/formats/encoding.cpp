// Writing pictures for a browser, by Leptonica.
#include "primitives/raster/image_file.hpp"
#include "primitives/raster/pix.hpp"
#include "primitives/support/error.hpp"

namespace linewise {
namespace {

/// Leptonica keeps the leftmost pixel in the top bit; Bitmap in the bottom one.
uint32_t mirrored(uint32_t word) {
  word = ((word >> 1) & 0x55555555U) | ((word & 0x55555555U) << 1);
  word = ((word >> 2) & 0x33333333U) | ((word & 0x33333333U) << 2);
  word = ((word >> 4) & 0x0F0F0F0FU) | ((word & 0x0F0F0F0FU) << 4);
  return __builtin_bswap32(word);
}

std::span<l_uint32> row_of(PIX* pix, int y) {
  const auto stride = static_cast<size_t>(pixGetWpl(pix));
  return {pixGetData(pix) + stride * y, stride};
}

std::string encode(const PixPointer& pix, int format) {
  l_uint8* data = nullptr;
  size_t size = 0;
  if (!pix || pixWriteMem(&data, &size, pix.get(), format) != 0) throw Error("error: out of memory encoding a picture");
  std::string bytes(reinterpret_cast<const char*>(data), size);
  lept_free(data);
  return bytes;
}

PixPointer grey_pix(const GreyImage& image) {
  PixPointer pix(pixCreate(image.width(), image.height(), 8));
  for (int y = 0; pix && y < image.height(); ++y) {
    std::copy_n(image.row(y).begin(), image.width(), reinterpret_cast<uint8_t*>(row_of(pix.get(), y).data()));
  }
  if (pix) pixEndianByteSwap(pix.get());
  return pix;
}

PixPointer packed_pix(const Bitmap& image) {
  PixPointer pix(pixCreate(image.width(), image.height(), 1));
  for (int y = 0; pix && y < image.height(); ++y) {
    const auto target = row_of(pix.get(), y);
    for (size_t i = 0; i < target.size(); ++i) {
      target[i] = mirrored(static_cast<uint32_t>(image.row(y)[i / 2] >> (32 * (i % 2))));
    }
  }
  return pix;
}

}  // namespace

std::string encode_jpeg(const GreyImage& image) { return encode(grey_pix(image), IFF_JFIF_JPEG); }

std::string encode_png(const GreyImage& image) { return encode(grey_pix(image), IFF_PNG); }

std::string encode_png(const ColourImage& image) {
  if (image[1].empty()) return encode_png(image[0]);
  return encode(
      PixPointer(pixCreateRGBImage(grey_pix(image[0]).get(), grey_pix(image[1]).get(), grey_pix(image[2]).get())),
      IFF_PNG);
}

std::string encode_png(const Bitmap& image) { return encode(packed_pix(image), IFF_PNG); }

std::string encode_stencil(const Bitmap& image, Rgb colour) {
  const PixPointer pix = packed_pix(image);
  PIXCMAP* const palette = pix ? pixcmapCreate(1) : nullptr;
  if (palette == nullptr) throw std::bad_alloc();
  for (const int alpha : {0, 255}) pixcmapAddRGBA(palette, int(colour[0]), int(colour[1]), int(colour[2]), alpha);
  pixSetColormap(pix.get(), palette);
  return encode(pix, IFF_PNG);
}

}  // namespace linewise
