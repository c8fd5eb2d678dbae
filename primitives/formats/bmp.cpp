// BMP, with the headers of Windows and OS/2. Leptonica reads neither run lengths, bit fields nor alpha.
#include <fmt/core.h>

#include <bit>

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/headers.hpp"
#include "primitives/formats/scan_builder.hpp"

namespace linewise {
namespace {

class BmpReader {
 public:
  BmpReader(std::string_view bytes, Decoding& decoding) : bytes_(bytes), decoding_(decoding) {}

  Scan read() {
    read_header();
    if (packing_ == Packing::Jpeg) return decode_jpeg(data_, decoding_);
    if (packing_ == Packing::Png) return decode_png(data_, decoding_);
    read_masks();
    read_palette();
    const bool runs = packing_ == Packing::Runs;
    const size_t rows = runs ? height_ : whole_rows();
    Scan scan = depth_ == 1 ? read_bits(rows) : runs ? read_runs() : read_pixels(rows);
    set_resolution(scan, 0.0254 * double(field(24, 4)), 0.0254 * double(field(28, 4)));
    return scan;
  }

 private:
  enum class Packing : uint8_t { Plain, Fields, FieldsWithAlpha, Runs, Jpeg, Png };
  using Pixel = std::array<uint8_t, 4>;
  static constexpr size_t kHeaderStart = 14;
  static constexpr size_t kOldestHeader = 12;
  static constexpr size_t kUsualHeader = 40;
  static constexpr Pixel kPaper{255, 255, 255, 255};

  /// Zero if this version of the header ends before it.
  size_t field(size_t at, size_t size) const {
    return at + size <= header_ ? integer_at(bytes_, kHeaderStart + at, size, false) : 0;
  }
  size_t stride() const { return (width_ * depth_ + 31) / 32 * 4; }
  int shown_row(size_t stored) const { return static_cast<int>(top_down_ ? stored : height_ - 1 - stored); }
  const uint8_t* data_at(size_t at) const { return reinterpret_cast<const uint8_t*>(data_.data()) + at; }

  void read_header() {
    header_ = integer_at(bytes_, kHeaderStart, 4, false);
    start_ = integer_at(bytes_, 10, 4, false);
    if (header_ < kOldestHeader || start_ < kHeaderStart + header_ || start_ >= bytes_.size()) throw Undecodable{};
    data_ = bytes_.substr(start_);
    const bool oldest = header_ == kOldestHeader;
    const int64_t width = static_cast<int32_t>(oldest ? field(4, 2) : field(4, 4));
    const int64_t height = static_cast<int32_t>(oldest ? field(6, 2) : field(8, 4));
    check_size(double(width), std::abs(double(height)));
    width_ = width;
    height_ = std::abs(height);
    top_down_ = height < 0;
    depth_ = field(oldest ? 10 : 14, 2);
    packing_ = packing_of(field(16, 4));
  }

  Packing packing_of(size_t number) const {
    const bool whole_words = depth_ == 16 || depth_ == 32;
    if (number == 0 && (whole_words || depth_ == 24 || (depth_ <= 8 && std::has_single_bit(depth_))))
      return Packing::Plain;
    if ((number == 1 && depth_ == 8) || (number == 2 && depth_ == 4) || (number == 4 && depth_ == 24))
      return Packing::Runs;
    if (number == 3 && (whole_words || depth_ == 24)) return Packing::Fields;
    if (number == 6 && whole_words) return Packing::FieldsWithAlpha;
    if (number == 4 && format_of(data_) == "JPEG") return Packing::Jpeg;
    if (number == 5 && format_of(data_) == "PNG") return Packing::Png;
    throw Undecodable{
        fmt::format("cannot decode a BMP of {} bits with compression number {}; save it as PNG", depth_, number)};
  }

  void read_masks() {
    constexpr size_t kHeaderWithAlpha = 56;
    if (packing_ == Packing::Fields || packing_ == Packing::FieldsWithAlpha) {
      const size_t count = packing_ == Packing::FieldsWithAlpha || header_ >= kHeaderWithAlpha ? 4 : 3;
      for (size_t k = 0; k < count; ++k) masks_[k] = integer_at(bytes_, kHeaderStart + kUsualHeader + 4 * k, 4, false);
      if ((masks_[0] | masks_[1] | masks_[2]) == 0) throw Undecodable{"", "its colours have no bits"};
    } else if (depth_ == 16) {
      masks_ = {0x7C00, 0x3E0, 0x1F, 0};
    } else {
      masks_ = {0xFF0000, 0xFF00, 0xFF, depth_ == 32 ? 0xFF000000 : 0};
    }
    // Many programs leave the spare byte zero, and mean no alpha by it.
    bool any_alpha = false;
    for (size_t at = 0; masks_[3] != 0 && !any_alpha && at < std::min(data_.size(), stride() * height_);
         at += depth_ / 8)
      any_alpha = (integer_at(data_, at, depth_ / 8, false) & masks_[3]) != 0;
    if (!any_alpha) masks_[3] = 0;
  }

  void read_palette() {
    if (depth_ > 8) return;
    const size_t entry = header_ == kOldestHeader ? 3 : 4;
    const size_t first = kHeaderStart + header_;
    const size_t count = std::min(size_t{1} << depth_, (start_ - first) / entry);
    if (count == 0) throw Undecodable{"", "it has no palette"};
    palette_.assign(size_t{1} << depth_, {0, 0, 0, 255});
    for (size_t i = 0; i < count; ++i) {
      for (size_t k = 0; k < 3; ++k) palette_[i][k] = bytes_[first + entry * i + 2 - k];
    }
  }

  bool has_colour() const {
    return depth_ > 8 || std::any_of(palette_.begin(), palette_.end(),
                                     [](const Pixel& own) { return own[0] != own[1] || own[1] != own[2]; });
  }

  // The last row need not be padded.
  size_t whole_rows() {
    const size_t rows = std::min(height_, (data_.size() + stride() - (width_ * depth_ + 7) / 8) / stride());
    if (rows < height_) decoding_.damaged(kEndsEarly);
    return rows;
  }

  Pixel pixel_at(const uint8_t* row, size_t x) const {
    if (depth_ <= 8) return palette_[row[x * depth_ / 8] >> (8 - depth_ - x * depth_ % 8) & (palette_.size() - 1)];
    uint64_t word = 0;
    for (size_t i = 0; i < depth_ / 8; ++i) word |= uint64_t{row[x * depth_ / 8 + i]} << (8 * i);
    Pixel pixel{0, 0, 0, 255};
    for (size_t k = 0; k < 4; ++k) {
      if (masks_[k] == 0) continue;
      const int shift = std::countr_zero(masks_[k]);
      const uint64_t greatest = masks_[k] >> shift;
      const uint64_t value = word >> shift & greatest;
      pixel[k] = static_cast<uint8_t>(greatest == 255 ? value : (255 * value + greatest / 2) / greatest);
    }
    return pixel;
  }

  Scan read_bits(size_t rows) const {
    const auto lightness = [&](size_t i) { return palette_[i][0] + palette_[i][1] + palette_[i][2]; };
    if (has_colour() && decoding_.in_colour) return read_pixels(rows);
    Scan scan{Bitmap(static_cast<int>(width_), static_cast<int>(height_))};
    for (size_t y = 0; y < rows; ++y)
      put_packed_row(scan.bits, shown_row(y), data_at(stride() * y), lightness(1) < lightness(0));
    return scan;
  }

  Scan read_pixels(size_t rows) const {
    ScanBuilder builder(width_, height_, decoding_.in_colour && has_colour());
    std::vector<Pixel> row(width_);
    for (size_t y = 0; y < rows; ++y) {
      for (size_t x = 0; x < width_; ++x) row[x] = pixel_at(data_at(stride() * y), x);
      builder.put_row(shown_row(y), row.front().data(), 4);
    }
    return builder.finish();
  }

  // Pixels that are skipped are paper. Some programs run on into a row's padding.
  Scan read_runs() {
    enum Escape : uint8_t { EndOfRow, EndOfPicture, Skip };
    const size_t padded = (stride() * 8 + depth_ - 1) / depth_;
    ScanBuilder builder(width_, height_, decoding_.in_colour && has_colour());
    std::vector<Pixel> row(padded, kPaper);
    size_t x = 0;
    size_t y = 0;
    const auto go_on = [&](size_t rows) {
      if (rows == 0) return;
      builder.put_row(shown_row(y), row.front().data(), 4);
      std::fill(row.begin(), row.end(), kPaper);
      y += rows;
    };
    for (size_t at = 0; y < height_;) {
      const size_t repeats = integer_at(data_, at, 1);
      const size_t code = integer_at(data_, at + 1, 1);
      const size_t count = repeats > 0 ? repeats : code > Skip ? code : 0;
      const size_t size = repeats > 0 ? 1 + (depth_ + 7) / 8 : code == Skip ? 4 : 2 + (count * depth_ + 15) / 16 * 2;
      if (at + size > data_.size() || x + count > padded) {
        if (x + count > padded) decoding_.damaged(fmt::format("row {} is too long", shown_row(y) + 1));
        if (at + size > data_.size() && (y + 1 < height_ || x < width_)) decoding_.damaged(kEndsEarly);
        if (at + size > data_.size()) go_on(height_);
      } else if (count > 0) {
        for (size_t i = 0; i < count; ++i)
          row[x + i] = repeats > 0 ? pixel_at(data_at(at + 1), depth_ == 4 ? i % 2 : 0) : pixel_at(data_at(at + 2), i);
        x += count;
      } else if (code == Skip) {
        x = std::min(padded, x + *data_at(at + 2));
        go_on(*data_at(at + 3));
      } else {
        if (code == EndOfPicture && is_left_over(at + size)) decoding_.damaged("its end is marked too early");
        x = 0;
        go_on(code == EndOfRow ? 1 : height_);
      }
      at += size;
      if (y == height_ && is_left_over(at + 2)) decoding_.damaged("it has too many rows");
    }
    return builder.finish();
  }

  /// Whether the header promises runs past this place.
  bool is_left_over(size_t at) const {
    constexpr size_t kPadding = 4;
    const std::string_view runs = data_.substr(0, field(20, 4));
    return runs.find_first_not_of('\0', at + kPadding) != std::string_view::npos;
  }

  std::string_view bytes_;
  Decoding& decoding_;
  size_t header_ = 0;
  size_t start_ = 0;
  std::string_view data_;
  size_t width_ = 0;
  size_t height_ = 0;
  bool top_down_ = false;
  size_t depth_ = 0;
  Packing packing_ = Packing::Plain;
  std::array<uint64_t, 4> masks_{};
  std::vector<Pixel> palette_;
};

}  // namespace

Scan decode_bmp(std::string_view bytes, Decoding& decoding) { return BmpReader(bytes, decoding).read(); }

}  // namespace linewise
