#include <png.h>

#include <csetjmp>
#include <cstring>

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/headers.hpp"

namespace linewise {
namespace {

/// libpng reports an error by a jump, so what is read lies in members, and the functions that call it keep nothing
/// else.
class PngReader {
 public:
  explicit PngReader(std::string_view bytes)
      : rest_(bytes),
        png_(png_create_read_struct(
            PNG_LIBPNG_VER_STRING, nullptr, [](png_structp png, png_const_charp) { png_longjmp(png, 1); },
            [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;

  Scan read(bool in_colour) {
    if (info_ == nullptr) throw std::bad_alloc();
    if (setjmp(png_jmpbuf(png_)) != 0) throw Undecodable{};
    png_set_read_fn(png_, &rest_, [](png_structp png, png_bytep to, size_t count) {
      auto& rest = *static_cast<std::string_view*>(png_get_io_ptr(png));
      if (count > rest.size()) png_error(png, "");
      std::memcpy(to, rest.data(), count);
      rest.remove_prefix(count);
    });
    png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png_, info_);
    read_pixels(in_colour);
    png_read_end(png_, info_);
    read_tags();
    return std::move(scan_);
  }

 private:
  void read_pixels(bool in_colour) {
    const png_uint_32 width = png_get_image_width(png_, info_);
    const png_uint_32 height = png_get_image_height(png_, info_);
    check_size(width, height);
    const int type = png_get_color_type(png_, info_);
    const bool packed = type == PNG_COLOR_TYPE_GRAY && png_get_bit_depth(png_, info_) == 1 &&
                        png_get_valid(png_, info_, PNG_INFO_tRNS) == 0;
    if (packed) {
      scan_.bits = Bitmap(static_cast<int>(width), static_cast<int>(height));
    } else {
      builder_.emplace(width, height, in_colour && (type & PNG_COLOR_MASK_COLOR) != 0);
      png_set_expand(png_);
      png_set_scale_16(png_);
    }
    const int passes = png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    const size_t stride = png_get_rowbytes(png_, info_);
    rows_.resize(stride * (passes > 1 ? height : 1));
    for (int pass = 1; pass <= passes; ++pass) {
      for (int y = 0; y < static_cast<int>(height); ++y) {
        uint8_t* const row = &rows_[passes > 1 ? stride * y : 0];
        png_read_row(png_, row, nullptr);
        if (pass == passes && packed) put_packed_row(scan_.bits, y, row, false);
        if (pass == passes && builder_) builder_->put_row(y, row, png_get_channels(png_, info_));
      }
    }
    if (builder_) scan_ = std::move(builder_->scan);
  }

  void read_tags() {
    png_uint_32 across = 0;
    png_uint_32 down = 0;
    int unit = 0;
    png_get_pHYs(png_, info_, &across, &down, &unit);
    set_resolution(scan_, 0.0254 * across, 0.0254 * down, unit == PNG_RESOLUTION_METER);
    png_uint_32 size = 0;
    png_bytep exif = nullptr;
    if (png_get_eXIf_1(png_, info_, &size, &exif) != 0)
      turn_upright(scan_, exif_orientation({reinterpret_cast<const char*>(exif), size}));
  }

  std::string_view rest_;
  png_structp png_;
  png_infop info_;
  std::vector<uint8_t> rows_;
  std::optional<ScanBuilder> builder_;
  Scan scan_;
};

}  // namespace

Scan decode_png(std::string_view bytes, bool in_colour) { return PngReader(bytes).read(in_colour); }

}  // namespace linewise
