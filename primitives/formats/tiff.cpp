// TIFF by libtiff itself, as Leptonica reads neither tiles nor planes.
#include <fmt/core.h>
#include <tiffio.h>

#include <cstring>
#include <memory>

#include "primitives/formats/decoding.hpp"

namespace linewise {
namespace {

class TiffReader {
 public:
  explicit TiffReader(std::string_view bytes) : bytes_(bytes) {
    const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                               TIFFOpenOptionsFree);
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), hush, nullptr);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), hush, nullptr);
    tiff_.reset(TIFFClientOpenExt(
        "", "r", this, read_bytes, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; }, seek,
        [](thandle_t) { return 0; }, [](thandle_t own) { return toff_t{self(own).bytes_.size()}; }, nullptr, nullptr,
        options.get()));
    if (!tiff_) throw Undecodable{};
  }

  // A directory that cannot be read still counts, so that its page is reported and not passed over.
  std::vector<uint64_t> pages() {
    std::vector<uint64_t> found;
    for (size_t seen = 0; seen <= 20 * kMostPages && found.size() <= kMostPages; ++seen) {
      const auto kind = field<uint32_t>(TIFFTAG_SUBFILETYPE);
      if (found.empty() || (kind & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) == 0)
        found.push_back(TIFFCurrentDirOffset(tiff_.get()));
      if (TIFFLastDirectory(tiff_.get()) != 0) break;
      if (TIFFReadDirectory(tiff_.get()) != 0) continue;
      found.push_back(0);
      break;
    }
    return found;
  }

  Scan read(uint64_t directory, bool in_colour) {
    if (directory == 0 || TIFFSetSubDirectory(tiff_.get(), directory) == 0) throw Undecodable{};
    width_ = field<uint32_t>(TIFFTAG_IMAGEWIDTH);
    height_ = field<uint32_t>(TIFFTAG_IMAGELENGTH);
    check_size(width_, height_);
    if (const auto compression = field<uint16_t>(TIFFTAG_COMPRESSION); TIFFIsCODECConfigured(compression) == 0)
      throw Undecodable{fmt::format("its compression, number {}, is not one that libtiff knows; save it with LZW or G4",
                                    compression)};
    if (TIFFIsTiled(tiff_.get()) != 0)
      check_size(field<uint32_t>(TIFFTAG_TILEWIDTH), field<uint32_t>(TIFFTAG_TILELENGTH));
    const bool packed = field<uint16_t>(TIFFTAG_BITSPERSAMPLE) == 1 && field<uint16_t>(TIFFTAG_SAMPLESPERPIXEL) == 1;
    Scan scan = packed ? read_bits() : read_colours(in_colour);
    const auto unit = field<uint16_t>(TIFFTAG_RESOLUTIONUNIT);
    const double inch = unit == RESUNIT_CENTIMETER ? 2.54 : 1;
    set_resolution(scan, inch * field<float>(TIFFTAG_XRESOLUTION), inch * field<float>(TIFFTAG_YRESOLUTION),
                   unit != RESUNIT_NONE);
    turn_upright(scan, field<uint16_t>(TIFFTAG_ORIENTATION));
    scan.georeferenced = has_geotiff_tags();
    return scan;
  }

 private:
  static TiffReader& self(thandle_t own) { return *static_cast<TiffReader*>(own); }
  static int hush(TIFF* /*tiff*/, void* /*data*/, const char* /*module*/, const char* /*format*/, va_list /*values*/) {
    return 1;
  }

  static tmsize_t read_bytes(thandle_t own, void* to, tmsize_t count) {
    TiffReader& reader = self(own);
    const size_t taken =
        reader.bytes_.substr(std::min(reader.at_, reader.bytes_.size())).copy(static_cast<char*>(to), count);
    reader.at_ += taken;
    return static_cast<tmsize_t>(taken);
  }

  static toff_t seek(thandle_t own, toff_t offset, int whence) {
    TiffReader& reader = self(own);
    return reader.at_ = offset + (whence == SEEK_CUR ? reader.at_ : whence == SEEK_END ? reader.bytes_.size() : 0);
  }

  template <class Type>
  Type field(uint32_t tag) const {
    Type value = 0;
    TIFFGetFieldDefaulted(tiff_.get(), tag, &value);
    return value;
  }

  bool has_geotiff_tags() const {
    constexpr uint32_t kPixelScale = 33550;
    constexpr uint32_t kTiePoints = 33922;
    constexpr uint32_t kTransformation = 34264;
    constexpr uint32_t kGeoKeys = 34735;
    for (int i = 0; i < TIFFGetTagListCount(tiff_.get()); ++i) {
      const uint32_t tag = TIFFGetTagListEntry(tiff_.get(), i);
      if (tag == kPixelScale || tag == kTiePoints || tag == kTransformation || tag == kGeoKeys) return true;
    }
    return false;
  }

  bool ones_are_ink() const {
    const auto photometric = field<uint16_t>(TIFFTAG_PHOTOMETRIC);
    std::array<const uint16_t*, 3> map{};
    if (photometric != PHOTOMETRIC_PALETTE ||
        TIFFGetField(tiff_.get(), TIFFTAG_COLORMAP, &map[0], &map[1], &map[2]) == 0)
      return photometric == PHOTOMETRIC_MINISWHITE;
    return map[0][1] + map[1][1] + map[2][1] < map[0][0] + map[1][0] + map[2][0];
  }

  Scan read_bits() {
    Scan scan{Bitmap(static_cast<int>(width_), static_cast<int>(height_))};
    const bool tiled = TIFFIsTiled(tiff_.get()) != 0;
    const uint32_t across = tiled ? field<uint32_t>(TIFFTAG_TILEWIDTH) : width_;
    const uint32_t down = tiled ? field<uint32_t>(TIFFTAG_TILELENGTH) : 1;
    const size_t piece = (across + 7) / 8;
    const size_t stride = piece * ((width_ + across - 1) / across);
    std::vector<uint8_t> band(stride * std::min(down, height_));
    std::vector<uint8_t> tile(tiled ? piece * down : 0);
    const bool ink = ones_are_ink();
    for (uint32_t top = 0; top < height_; top += down) {
      const uint32_t rows = std::min(down, height_ - top);
      if (!tiled && TIFFReadScanline(tiff_.get(), band.data(), top) < 0) throw Undecodable{};
      for (uint32_t left = 0; tiled && left < width_; left += across) {
        if (TIFFReadTile(tiff_.get(), tile.data(), left, top, 0, 0) < 0) throw Undecodable{};
        for (size_t y = 0; y < rows; ++y) std::memcpy(&band[stride * y + left / 8], &tile[piece * y], piece);
      }
      for (uint32_t y = 0; y < rows; ++y) put_packed_row(scan.bits, static_cast<int>(top + y), &band[stride * y], ink);
    }
    return scan;
  }

  Scan read_colours(bool in_colour) {
    std::array<char, 1024> complaint{};
    TIFFRGBAImage image{};
    if (TIFFRGBAImageBegin(&image, tiff_.get(), 1, complaint.data()) == 0)
      throw Undecodable{fmt::format("libtiff cannot show it ({}); save it with 8 bits a sample", complaint.data())};
    const std::unique_ptr<TIFFRGBAImage, void (*)(TIFFRGBAImage*)> ending(&image, TIFFRGBAImageEnd);
    image.req_orientation = image.orientation;
    const bool grey = image.photometric == PHOTOMETRIC_MINISBLACK || image.photometric == PHOTOMETRIC_MINISWHITE;
    // libtiff multiplies by alpha in every case but this.
    const bool straight = grey && image.isContig != 0 && image.alpha == EXTRASAMPLE_UNASSALPHA;
    const uint32_t down = std::clamp<uint32_t>(
        field<uint32_t>(TIFFIsTiled(tiff_.get()) != 0 ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP), 1, height_);
    ScanBuilder builder(width_, height_, in_colour && !grey);
    std::vector<uint32_t> band(size_t{width_} * down);
    for (uint32_t top = 0; top < height_; top += down) {
      const uint32_t rows = std::min(down, height_ - top);
      image.row_offset = static_cast<int>(top);
      if (TIFFRGBAImageGet(&image, band.data(), width_, rows) == 0) throw Undecodable{};
      for (uint32_t y = 0; y < rows; ++y)
        builder.put_row(static_cast<int>(top + y), reinterpret_cast<const uint8_t*>(&band[size_t{width_} * y]), 4,
                        !straight);
    }
    return std::move(builder.scan);
  }

  std::string_view bytes_;
  size_t at_ = 0;
  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFClose};
  uint32_t width_ = 0;
  uint32_t height_ = 0;
};

}  // namespace

std::vector<uint64_t> tiff_pages(std::string_view bytes) { return TiffReader(bytes).pages(); }

Scan decode_tiff(std::string_view bytes, uint64_t directory, bool in_colour) {
  return TiffReader(bytes).read(directory, in_colour);
}

}  // namespace linewise
