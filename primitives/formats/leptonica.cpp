// What Leptonica does here: reading JPEG and BMP, and writing pictures for a browser.
#include <fcntl.h>
#include <unistd.h>

#include <mutex>

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/headers.hpp"
#include "primitives/raster/pix.hpp"
#include "primitives/support/error.hpp"

namespace linewise {
namespace {

/// libjpeg prints its complaints itself, and Leptonica offers no hook to stop that.
class SilentStderr {
 public:
  SilentStderr() : lock_(mutex()), saved_(dup(STDERR_FILENO)) {
    const int null = open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (null < 0) return;
    if (saved_ >= 0) dup2(null, STDERR_FILENO);
    close(null);
  }
  ~SilentStderr() {
    if (saved_ < 0) return;
    dup2(saved_, STDERR_FILENO);
    close(saved_);
  }
  SilentStderr(const SilentStderr&) = delete;
  SilentStderr& operator=(const SilentStderr&) = delete;

 private:
  static std::mutex& mutex() {
    static std::mutex one;
    return one;
  }
  std::scoped_lock<std::mutex> lock_;
  int saved_;
};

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

Bitmap to_bitmap(PIX* pix) {
  pixSetPadBits(pix, 0);
  Bitmap bits(pixGetWidth(pix), pixGetHeight(pix));
  for (int y = 0; y < bits.height(); ++y) {
    const auto source = row_of(pix, y);
    const auto target = bits.row(y);
    for (size_t i = 0; i < source.size(); ++i) {
      if (source[i] != 0) target[i / 2] |= uint64_t{mirrored(source[i])} << (32 * (i % 2));
    }
  }
  return bits;
}

GreyImage to_grey(PIX* pix) {
  pixEndianByteSwap(pix);
  GreyImage grey(pixGetWidth(pix), pixGetHeight(pix));
  for (int y = 0; y < grey.height(); ++y) {
    std::copy_n(reinterpret_cast<const uint8_t*>(row_of(pix, y).data()), grey.width(), grey.row(y).begin());
  }
  return grey;
}

/// One bit a pixel, eight, or 32, without a palette, and with transparent parts white.
PixPointer flattened(PixPointer pix, bool in_colour) {
  if (pixGetColormap(pix.get()) != nullptr) pix.reset(pixRemoveColormap(pix.get(), REMOVE_CMAP_BASED_ON_SRC));
  if (pix && pixGetDepth(pix.get()) == 32 && pixGetSpp(pix.get()) == 4) pix.reset(pixRemoveAlpha(pix.get()));
  if (pix && pixGetDepth(pix.get()) != 1 && pixGetDepth(pix.get()) != 8 && !(in_colour && pixGetDepth(pix.get()) == 32))
    pix.reset(pixConvertTo8(pix.get(), 0));
  return pix;
}

std::string encode(const PixPointer& pix, int format) {
  l_uint8* data = nullptr;
  size_t size = 0;
  if (!pix || pixWriteMem(&data, &size, pix.get(), format) != 0) throw Error("error: out of memory encoding a picture");
  std::string bytes(reinterpret_cast<const char*>(data), size);
  lept_free(data);
  return bytes;
}

}  // namespace

Scan decode_by_leptonica(std::string_view bytes, bool in_colour) {
  const PictureHeader header = picture_header(bytes);
  if (header.truncated) throw Undecodable{};
  check_size(header.width, header.height);
  const SilentStderr quiet;
  PixPointer pix(pixReadMem(reinterpret_cast<const l_uint8*>(bytes.data()), bytes.size()));
  if (!pix) throw Undecodable{};
  Scan scan;
  set_resolution(scan, pixGetXRes(pix.get()), pixGetYRes(pix.get()));
  pix = flattened(std::move(pix), in_colour);
  if (!pix) throw std::bad_alloc();
  if (pixGetDepth(pix.get()) == 32) {
    const auto plane = [&](PIX* made) {
      if (made == nullptr) throw std::bad_alloc();
      return to_grey(PixPointer(made).get());
    };
    for (const int channel : {COLOR_RED, COLOR_GREEN, COLOR_BLUE})
      scan.colour.at(channel) = plane(pixGetRGBComponent(pix.get(), channel));
    scan.grey = plane(pixConvertTo8(pix.get(), 0));
  } else if (pixGetDepth(pix.get()) == 1) {
    scan.bits = to_bitmap(pix.get());
  } else {
    scan.grey = to_grey(pix.get());
  }
  turn_upright(scan, header.orientation);
  return scan;
}

namespace {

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
