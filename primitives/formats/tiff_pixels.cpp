// What a TIFF's samples mean. libtiff's own reader of colours takes few depths, and any fourth band for alpha, so it is
// left only the rare colour spaces.
#include <fmt/core.h>

#include <charconv>
#include <cstring>

#include "primitives/formats/scan_builder.hpp"
#include "primitives/formats/tiff_rows.hpp"

namespace linewise {
namespace {

template <class Type>
Type stored_at(const uint8_t* row, size_t index) {
  Type value;
  std::memcpy(&value, row + index * sizeof value, sizeof value);
  return value;
}

/// libtiff gives whole bytes in the machine's order, and leaves other depths with the top bit first.
uint64_t packed_at(const uint8_t* row, size_t index, size_t bits) {
  uint64_t value = 0;
  if (bits == 24) {
    std::memcpy(&value, row + 3 * index, 3);
    return value;
  }
  const size_t end = (index + 1) * bits;
  for (size_t i = index * bits / 8; i < (end + 7) / 8; ++i) value = value << 8 | row[i];
  return value >> (7 - (end + 7) % 8) & ((uint64_t{1} << bits) - 1);
}

/// A floating-point number of 16 or 24 bits.
float short_float(uint64_t stored, int bits) {
  const int fraction_bits = bits == 16 ? 10 : 16;
  const int greatest = (1 << (bits - 1 - fraction_bits)) - 1;
  const int exponent = static_cast<int>(stored >> fraction_bits) & greatest;
  if (exponent == greatest) return NAN;
  const uint64_t digits = (stored & ((1U << fraction_bits) - 1)) | (exponent > 0 ? 1U << fraction_bits : 0);
  const float size = std::ldexp(float(digits), std::max(exponent, 1) - greatest / 2 - fraction_bits);
  return stored >> (bits - 1) != 0 ? -size : size;
}

class TiffPixels {
 public:
  TiffPixels(TiffFile& file, Decoding& decoding)
      : file_(file),
        decoding_(decoding),
        width_(file.field<uint32_t>(TIFFTAG_IMAGEWIDTH)),
        height_(file.field<uint32_t>(TIFFTAG_IMAGELENGTH)),
        bits_(file.field<uint16_t>(TIFFTAG_BITSPERSAMPLE)),
        bands_(file.field<uint16_t>(TIFFTAG_SAMPLESPERPIXEL)),
        numbers_(file.field<uint16_t>(TIFFTAG_SAMPLEFORMAT)),
        planar_(file.field<uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE),
        photometric_(file.field<uint16_t>(TIFFTAG_PHOTOMETRIC, bands_ >= 3  ? PHOTOMETRIC_RGB
                                                               : bits_ == 1 ? PHOTOMETRIC_MINISWHITE
                                                                            : PHOTOMETRIC_MINISBLACK)) {}

  Scan read() {
    const auto compression = file_.field<uint16_t>(TIFFTAG_COMPRESSION);
    if (photometric_ == PHOTOMETRIC_YCBCR && compression == COMPRESSION_JPEG && !planar_) {
      TIFFSetField(file_.get(), TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
      photometric_ = PHOTOMETRIC_RGB;
    }
    if (photometric_ == PHOTOMETRIC_PALETTE) read_palette();
    if (bits_ == 1 && bands_ == 1) return read_bits();
    format_.colours = colour_bands();
    if (format_.colours == 0 || compression == COMPRESSION_OJPEG) return read_by_libtiff();
    choose_bands();
    return read_samples();
  }

 private:
  /// Zero for a colour space that is left to libtiff.
  int colour_bands() const {
    switch (photometric_) {
      case PHOTOMETRIC_MINISWHITE:
      case PHOTOMETRIC_MINISBLACK:
      case PHOTOMETRIC_PALETTE: return 1;
      case PHOTOMETRIC_RGB: return bands_ >= 3 ? 3 : 0;
      case PHOTOMETRIC_SEPARATED: return bands_ >= 4 && file_.field<uint16_t>(TIFFTAG_INKSET) == INKSET_CMYK ? 4 : 0;
      default: return 0;
    }
  }

  // Old programs wrote a palette's levels as bytes.
  void read_palette() {
    std::array<const uint16_t*, 3> map{};
    if (bits_ > 16 || TIFFGetField(file_.get(), TIFFTAG_COLORMAP, &map[0], &map[1], &map[2]) == 0)
      throw Undecodable{"", "it has no palette"};
    palette_.resize(size_t{1} << bits_);
    uint16_t greatest = 0;
    for (const uint16_t* levels : map)
      greatest = std::max(greatest, *std::max_element(levels, levels + palette_.size()));
    for (size_t i = 0; i < palette_.size(); ++i) {
      for (size_t k = 0; k < 3; ++k) palette_[i][k] = static_cast<uint8_t>(greatest > 255 ? map[k][i] >> 8 : map[k][i]);
    }
  }

  // Bands that are neither colour nor alpha, such as infrared, are left out.
  void choose_bands() {
    const bool real = numbers_ == SAMPLEFORMAT_IEEEFP;
    const bool known = real ? bits_ == 16 || bits_ == 24 || bits_ == 32 || bits_ == 64 : bits_ <= 32 || bits_ == 64;
    if (!known || bits_ == 0 || numbers_ > SAMPLEFORMAT_VOID || (!palette_.empty() && real))
      throw Undecodable{fmt::format(
          "its samples, of {} bits in format number {}, are no levels; save it with 8 or 16 bits", bits_, numbers_)};
    if (!palette_.empty()) numbers_ = SAMPLEFORMAT_UINT;
    for (int band = 0; band < format_.colours; ++band) shown_.push_back(band);
    uint16_t count = 0;
    const uint16_t* kinds = nullptr;
    TIFFGetFieldDefaulted(file_.get(), TIFFTAG_EXTRASAMPLES, &count, &kinds);
    for (int i = 0; i < count && !format_.alpha; ++i) {
      const int band = bands_ - count + i;
      if (band < format_.colours || kinds[i] == EXTRASAMPLE_UNSPECIFIED) continue;
      shown_.push_back(band);
      format_.alpha = true;
      premultiplied_ = kinds[i] == EXTRASAMPLE_ASSOCALPHA && photometric_ != PHOTOMETRIC_MINISWHITE;
    }
    format_.greatest = real ? 1 : std::ldexp(1.0F, bits_ - (numbers_ == SAMPLEFORMAT_INT && bits_ > 1 ? 1 : 0)) - 1;
    format_.inverted = photometric_ == PHOTOMETRIC_MINISWHITE || photometric_ == PHOTOMETRIC_SEPARATED;
    if (bits_ > 8) format_.no_data = no_data();
  }

  /// What GDAL has noted. Zero is not believed, as it is also the black of the lines.
  float no_data() const {
    const TIFFField* const field = TIFFFindField(file_.get(), TIFFTAG_GDAL_NODATA, TIFF_ANY);
    if (field == nullptr || TIFFFieldDataType(field) != TIFF_ASCII) return NAN;
    const char* text = nullptr;
    uint32_t count = 0;
    const bool counted = TIFFFieldPassCount(field) != 0;
    if (counted) TIFFGetField(file_.get(), TIFFTAG_GDAL_NODATA, &count, &text);
    if (!counted) TIFFGetField(file_.get(), TIFFTAG_GDAL_NODATA, &text);
    double value = 0;
    if (text != nullptr) std::from_chars(text, text + (counted ? count : std::strlen(text)), value);
    return value != 0 ? narrowed(value) : NAN;
  }

  static float narrowed(double value) {
    constexpr double kLargest = std::numeric_limits<float>::max();
    return static_cast<float>(std::clamp(value, -kLargest, kLargest));
  }

  Scan read_bits() {
    const auto lightness = [&](size_t i) { return palette_[i][0] + palette_[i][1] + palette_[i][2]; };
    const bool ones_are_ink = palette_.empty() ? photometric_ == PHOTOMETRIC_MINISWHITE : lightness(1) < lightness(0);
    TiffRows rows(file_, decoding_);
    rows.set_paper(ones_are_ink ? 0 : 255);
    Scan scan{Bitmap(static_cast<int>(width_), static_cast<int>(height_))};
    for (uint32_t y = 0; y < height_; ++y) {
      if (const uint8_t* const row = rows.row(y)) put_packed_row(scan.bits, static_cast<int>(y), row, ones_are_ink);
    }
    return scan;
  }

  /// The byte that comes nearest to paper when it fills a sample.
  uint8_t paper_byte() const {
    const auto darker = [](const auto& a, const auto& b) { return a[0] + a[1] + a[2] < b[0] + b[1] + b[2]; };
    if (palette_.empty()) return format_.inverted ? 0 : 255;
    const size_t lightest = std::max_element(palette_.begin(), palette_.end(), darker) - palette_.begin();
    return static_cast<uint8_t>(bits_ < 8 ? lightest * 255 / (palette_.size() - 1) : lightest);
  }

  Scan read_samples() {
    TiffRows rows(file_, decoding_);
    rows.set_paper(paper_byte());
    ScanBuilder builder(width_, height_, decoding_.in_colour && (format_.colours > 1 || !palette_.empty()));
    const int channels = static_cast<int>(shown_.size());
    const bool ready = bits_ == 8 && format_.greatest == 255 && channels == bands_ && (!planar_ || bands_ == 1) &&
                       !format_.inverted && palette_.empty();
    std::vector<float> samples(size_t{width_} * channels);
    for (int y = 0; y < static_cast<int>(height_); ++y) {
      if (ready) {
        if (const uint8_t* const row = rows.row(y)) builder.put_row(y, row, channels, premultiplied_);
      } else if (!gather(rows, y, samples)) {
        continue;
      } else if (!palette_.empty()) {
        builder.put_row(y, looked_up(samples), 4);
      } else if (format_.colours == 4) {
        builder.put_inked_row(y, decoding_.levels.bytes_of(samples, format_), format_.alpha);
      } else {
        builder.put_row(y, decoding_.levels.bytes_of(samples, format_), channels, premultiplied_);
      }
    }
    return builder.finish();
  }

  /// False if the row is lost.
  bool gather(TiffRows& rows, uint32_t y, std::vector<float>& samples) const {
    for (size_t k = 0; k < shown_.size(); ++k) {
      const uint8_t* const row = rows.row(y, planar_ ? shown_[k] : 0);
      if (row == nullptr) return false;
      for (size_t x = 0; x < width_; ++x)
        samples[x * shown_.size() + k] = sample_at(row, planar_ ? x : x * bands_ + shown_[k]);
    }
    return true;
  }

  float sample_at(const uint8_t* row, size_t index) const {
    const uint64_t stored = bits_ == 8    ? row[index]
                            : bits_ == 16 ? stored_at<uint16_t>(row, index)
                            : bits_ == 32 ? stored_at<uint32_t>(row, index)
                            : bits_ == 64 ? stored_at<uint64_t>(row, index)
                                          : packed_at(row, index, bits_);
    if (numbers_ == SAMPLEFORMAT_INT) return float(static_cast<int64_t>(stored << (64 - bits_)) >> (64 - bits_));
    if (numbers_ != SAMPLEFORMAT_IEEEFP) return float(stored);
    if (bits_ == 64) return narrowed(stored_at<double>(row, index));
    return bits_ == 32 ? stored_at<float>(row, index) : short_float(stored, bits_);
  }

  const uint8_t* looked_up(const std::vector<float>& samples) {
    pixels_.resize(size_t{4} * width_);
    for (size_t x = 0; x < width_; ++x) {
      const float* const own = &samples[x * shown_.size()];
      std::copy_n(palette_[static_cast<size_t>(own[0])].begin(), 3, &pixels_[4 * x]);
      pixels_[4 * x + 3] = format_.alpha ? static_cast<uint8_t>(own[1] * 255 / format_.greatest) : 255;
    }
    return pixels_.data();
  }

  Scan read_by_libtiff() {
    TIFF* const tiff = file_.get();
    const bool tiled = TIFFIsTiled(tiff) != 0;
    if (tiled) check_size(file_.field<uint32_t>(TIFFTAG_TILEWIDTH), file_.field<uint32_t>(TIFFTAG_TILELENGTH));
    std::array<char, 1024> refusal{};
    TIFFRGBAImage image{};
    if (TIFFRGBAImageBegin(&image, tiff, 1, refusal.data()) == 0)
      throw Undecodable{fmt::format("libtiff cannot show it ({}); save it as grey or RGB", refusal.data())};
    const std::unique_ptr<TIFFRGBAImage, void (*)(TIFFRGBAImage*)> ending(&image, TIFFRGBAImageEnd);
    image.req_orientation = image.orientation;
    const uint32_t down =
        std::clamp<uint32_t>(file_.field<uint32_t>(tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP), 1, height_);
    ScanBuilder builder(width_, height_, decoding_.in_colour && bands_ > 1);
    std::vector<uint32_t> band(size_t{width_} * down);
    file_.take_complaint();
    for (uint32_t top = 0; top < height_; top += down) {
      const uint32_t rows = std::min(down, height_ - top);
      image.row_offset = static_cast<int>(top);
      const bool done = TIFFRGBAImageGet(&image, band.data(), width_, rows) != 0;
      if (const std::string complaint = file_.take_complaint(); !done || !complaint.empty())
        decoding_.damaged(complaint);
      for (uint32_t y = 0; done && y < rows; ++y)
        builder.put_row(static_cast<int>(top + y), reinterpret_cast<const uint8_t*>(&band[size_t{width_} * y]), 4,
                        true);
    }
    return builder.finish();
  }

  TiffFile& file_;
  Decoding& decoding_;
  uint32_t width_;
  uint32_t height_;
  uint16_t bits_;
  uint16_t bands_;
  uint16_t numbers_;
  bool planar_;
  uint16_t photometric_;
  SampleFormat format_;
  std::vector<uint16_t> shown_;  ///< The bands of the colours, and then of alpha.
  bool premultiplied_ = false;
  std::vector<std::array<uint8_t, 3>> palette_;
  std::vector<uint8_t> pixels_;
};

}  // namespace

Scan read_tiff_pixels(TiffFile& file, Decoding& decoding) { return TiffPixels(file, decoding).read(); }

}  // namespace linewise
