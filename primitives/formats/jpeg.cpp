#include <fmt/core.h>

#include <csetjmp>
#include <cstdio>

// clang-format off
#include <jpeglib.h>
#include <jerror.h>
// clang-format on

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/headers.hpp"
#include "primitives/formats/scan_builder.hpp"

namespace linewise {
namespace {

/// libjpeg reports an error by a jump, so what is read lies in members, and the functions that call it keep nothing
/// else.
class JpegReader {
 public:
  JpegReader(std::string_view bytes, Decoding& decoding) : bytes_(bytes), decoding_(decoding) {
    jpeg_.err = jpeg_std_error(&errors_);
    jpeg_.client_data = this;
    errors_.error_exit = [](j_common_ptr jpeg) {
      self(jpeg).note();
      std::longjmp(self(jpeg).escape_, 1);
    };
    errors_.emit_message = [](j_common_ptr jpeg, int level) {
      if (level < 0 && self(jpeg).spoils_pixels()) self(jpeg).note();
    };
  }
  ~JpegReader() { jpeg_destroy_decompress(&jpeg_); }
  JpegReader(const JpegReader&) = delete;
  JpegReader& operator=(const JpegReader&) = delete;

  Scan read() {
    read_all(true);
    if (!builder_) {
      const int code = errors_.msg_code;
      if (code == JERR_BAD_PRECISION || code == JERR_SOF_UNSUPPORTED)
        throw Undecodable{
            fmt::format("libjpeg cannot read this kind of JPEG ({}); save it as PNG or TIFF", complaint_)};
      throw Undecodable{"", complaint_};
    }
    if (!complaint_.empty()) decoding_.damaged(complaint_);
    Scan scan = builder_->finish();
    const double inch = jpeg_.density_unit == 2 ? 2.54 : 1;
    if (jpeg_.density_unit != 0) set_resolution(scan, inch * jpeg_.X_density, inch * jpeg_.Y_density);
    turn_upright(scan, orientation_);
    return scan;
  }

  std::string damage() {
    read_all(false);
    return complaint_;
  }

 private:
  static JpegReader& self(j_common_ptr jpeg) { return *static_cast<JpegReader*>(jpeg->client_data); }

  void note() {
    std::array<char, JMSG_LENGTH_MAX> text{};
    errors_.format_message(reinterpret_cast<j_common_ptr>(&jpeg_), text.data());
    if (complaint_.empty()) complaint_ = exhausted_ ? kEndsEarly : text.data();
  }

  bool spoils_pixels() {
    switch (errors_.msg_code) {
      case JWRN_ADOBE_XFORM:
      case JWRN_JFIF_MAJOR:
      case JWRN_NOT_SEQUENTIAL: return false;
      case JWRN_EXTRANEOUS_DATA: return jpeg_.input_scan_number > 0 && !is_padding(errors_.msg_parm.i[0]);
      // In a plain JPEG that lacks more than its last marker, another warning follows.
      case JWRN_JPEG_EOF: exhausted_ = true; return several_scans_ || jpeg_.arith_code != 0;
      default: return true;
    }
  }

  /// Of the bytes that were skipped just now. Data that is left over shows that the decoder has lost its way.
  bool is_padding(size_t count) const {
    constexpr size_t kFewBytes = 4;
    if (count <= kFewBytes || exhausted_) return true;
    const size_t end = bytes_.size() - jpeg_.src->bytes_in_buffer;
    const std::string_view skipped = bytes_.substr(end - std::min(end, count), count);
    return skipped.find_first_not_of('\0') == std::string_view::npos;
  }

  void read_all(bool keep) {
    constexpr int kSmallestScale = 8;
    if (setjmp(escape_) != 0) return;
    read_header();
    if (!keep) jpeg_.scale_denom = kSmallestScale;
    jpeg_start_decompress(&jpeg_);
    if (keep)
      builder_.emplace(jpeg_.output_width, jpeg_.output_height, decoding_.in_colour && jpeg_.num_components > 1);
    row_.resize(size_t{jpeg_.output_width} * jpeg_.output_components);
    while (jpeg_.output_scanline < jpeg_.output_height) {
      uint8_t* row = row_.data();
      jpeg_read_scanlines(&jpeg_, &row, 1);
      // Past the end of the data libjpeg would fill in grey.
      if (!complaint_.empty() && (!decoding_.anyway || (exhausted_ && !several_scans_))) return;
      if (builder_) put_row(*builder_, static_cast<int>(jpeg_.output_scanline) - 1);
    }
    jpeg_finish_decompress(&jpeg_);
  }

  void read_header() {
    constexpr int kExifMarker = JPEG_APP0 + 1;
    jpeg_create_decompress(&jpeg_);
    jpeg_mem_src(&jpeg_, reinterpret_cast<const uint8_t*>(bytes_.data()), bytes_.size());
    jpeg_save_markers(&jpeg_, kExifMarker, 0xFFFF);
    jpeg_read_header(&jpeg_, TRUE);
    check_size(jpeg_.image_width, jpeg_.image_height);
    several_scans_ = jpeg_has_multiple_scans(&jpeg_) != 0;
    for (jpeg_saved_marker_ptr marker = jpeg_.marker_list; marker != nullptr; marker = marker->next) {
      const std::string_view data(reinterpret_cast<const char*>(marker->data), marker->data_length);
      if (data.starts_with("Exif")) orientation_ = exif_orientation(data);
    }
  }

  void put_row(ScanBuilder& builder, int y) {
    if (jpeg_.output_components > 4) throw Undecodable{};
    if (jpeg_.out_color_space != JCS_CMYK) return builder.put_row(y, row_.data(), jpeg_.output_components);
    // Adobe stores what the inks leave, and others how much there is of them.
    for (size_t i = 0; jpeg_.saw_Adobe_marker == 0 && i < row_.size(); ++i) row_[i] = 255 - row_[i];
    builder.put_inked_row(y, row_.data());
  }

  std::string_view bytes_;
  Decoding& decoding_;
  jpeg_decompress_struct jpeg_{};
  jpeg_error_mgr errors_{};
  std::jmp_buf escape_{};
  std::string complaint_;
  bool exhausted_ = false;
  bool several_scans_ = false;
  int orientation_ = 1;
  std::vector<uint8_t> row_;
  std::optional<ScanBuilder> builder_;
};

}  // namespace

Scan decode_jpeg(std::string_view bytes, Decoding& decoding) { return JpegReader(bytes, decoding).read(); }

std::string jpeg_damage(std::string_view bytes) {
  Decoding decoding;
  return JpegReader(bytes, decoding).damage();
}

}  // namespace linewise
