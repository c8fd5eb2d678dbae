#include <png.h>

#include <csetjmp>
#include <cstring>

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/headers.hpp"
#include "primitives/formats/scan_builder.hpp"

namespace linewise {
namespace {

/// libpng reports an error by a jump, so what is read lies in members, and the functions that call it keep nothing
/// else.
class PngReader {
 public:
  PngReader(std::string_view bytes, Decoding& decoding)
      : rest_(bytes),
        decoding_(decoding),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error, on_warning)),
        info_(png_create_info_struct(png_)) {}
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;

  Scan read() {
    if (info_ == nullptr) throw std::bad_alloc();
    const bool ended = read_chunks();
    if (!ended && rows_.empty()) throw Undecodable{"", complaint_};
    if (!complaint_.empty()) decoding_.damaged(complaint_);
    for (png_uint_32 y = 0; interlaced_ && y < png_get_image_height(png_, info_); ++y) put_row(y);
    if (builder_) scan_ = builder_->finish();
    read_tags();
    return std::move(scan_);
  }

 private:
  static void note(png_structp png, png_const_charp message) {
    std::string& complaint = static_cast<PngReader*>(png_get_error_ptr(png))->complaint_;
    if (complaint.empty()) complaint = message;
  }

  static void on_error(png_structp png, png_const_charp message) {
    note(png, message);
    png_longjmp(png, 1);
  }

  // What is wrong with other chunks, or follows the last row, spoils no pixel.
  static void on_warning(png_structp png, png_const_charp message) {
    const std::string_view text = message;
    if (text.starts_with("IDAT") && !text.ends_with("Too much image data") && !text.ends_with("Extra compressed data"))
      note(png, message);
  }

  bool read_chunks() {
    if (setjmp(png_jmpbuf(png_)) != 0) return false;
    png_set_read_fn(png_, this, [](png_structp png, png_bytep to, size_t count) {
      PngReader& reader = *static_cast<PngReader*>(png_get_io_ptr(png));
      if (count > reader.rest_.size()) png_error(png, kEndsEarly);
      std::memcpy(to, reader.rest_.data(), count);
      reader.rest_.remove_prefix(count);
    });
    // Of a file that is cut short, the last piece is lost.
    constexpr size_t kSmallPiece = 256;
    if (decoding_.anyway) png_set_compression_buffer_size(png_, kSmallPiece);
    png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png_, info_);
    read_pixels();
    png_read_end(png_, info_);
    return true;
  }

  void read_pixels() {
    constexpr uint8_t kPaper = 255;
    const png_uint_32 width = png_get_image_width(png_, info_);
    const png_uint_32 height = png_get_image_height(png_, info_);
    check_size(width, height);
    const int type = png_get_color_type(png_, info_);
    const bool packed = type == PNG_COLOR_TYPE_GRAY && png_get_bit_depth(png_, info_) == 1 &&
                        png_get_valid(png_, info_, PNG_INFO_tRNS) == 0;
    if (packed) {
      scan_.bits = Bitmap(static_cast<int>(width), static_cast<int>(height));
    } else {
      builder_.emplace(width, height, decoding_.in_colour && (type & PNG_COLOR_MASK_COLOR) != 0);
      png_set_expand(png_);
    }
    const int passes = png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    interlaced_ = passes > 1;
    rows_.resize(png_get_rowbytes(png_, info_) * (interlaced_ ? height : 1), kPaper);
    for (int pass = 1; pass <= passes; ++pass) {
      for (png_uint_32 y = 0; y < height; ++y) {
        // Each pass fills in for the later ones, in case they are lost.
        png_read_row(png_, nullptr, row(y));
        if (!interlaced_) put_row(y);
      }
    }
  }

  uint8_t* row(png_uint_32 y) { return &rows_[interlaced_ ? png_get_rowbytes(png_, info_) * y : 0]; }

  void put_row(png_uint_32 y) {
    const uint8_t* pixels = row(y);
    if (!builder_) return put_packed_row(scan_.bits, static_cast<int>(y), pixels, false);
    const int channels = png_get_channels(png_, info_);
    if (png_get_bit_depth(png_, info_) == 16) {
      samples_.resize(png_get_rowbytes(png_, info_) / 2);
      for (size_t i = 0; i < samples_.size(); ++i) samples_[i] = float(pixels[2 * i] << 8 | pixels[2 * i + 1]);
      pixels = decoding_.levels.bytes_of(samples_, {channels > 2 ? 3 : 1, channels % 2 == 0, 65535});
    }
    builder_->put_row(static_cast<int>(y), pixels, channels);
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
  Decoding& decoding_;
  std::string complaint_;
  png_structp png_;
  png_infop info_;
  bool interlaced_ = false;
  std::vector<uint8_t> rows_;
  std::vector<float> samples_;
  std::optional<ScanBuilder> builder_;
  Scan scan_;
};

}  // namespace

Scan decode_png(std::string_view bytes, Decoding& decoding) { return PngReader(bytes, decoding).read(); }

}  // namespace linewise
