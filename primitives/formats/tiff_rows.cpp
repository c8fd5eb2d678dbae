#include "primitives/formats/tiff_rows.hpp"

#include <fmt/core.h>

#include <cstring>

#include "primitives/formats/compressed.hpp"

namespace linewise {
namespace {

/// A decoder that fails leaves its rows unfinished, so it is asked for fewer, by halving.
template <class Decode>
size_t most_that_work(size_t too_many, const Decode& decode) {
  size_t most = 0;
  while (most + 1 < too_many) {
    const size_t tried = (most + too_many) / 2;
    (decode(tried) ? most : too_many) = tried;
  }
  return most;
}

}  // namespace

TiffRows::TiffRows(TiffFile& file, Decoding& decoding)
    : file_(file),
      decoding_(decoding),
      tiled_(TIFFIsTiled(file.get()) != 0),
      width_(file.field<uint32_t>(TIFFTAG_IMAGEWIDTH)),
      height_(file.field<uint32_t>(TIFFTAG_IMAGELENGTH)),
      piece_width_(tiled_ ? file.field<uint32_t>(TIFFTAG_TILEWIDTH) : width_),
      piece_height_(tiled_ ? file.field<uint32_t>(TIFFTAG_TILELENGTH)
                           : std::clamp<uint32_t>(file.field<uint32_t>(TIFFTAG_ROWSPERSTRIP), 1, height_)),
      piece_stride_(tiled_ ? TIFFTileRowSize64(file.get()) : TIFFScanlineSize64(file.get())),
      bands_(file.field<uint16_t>(TIFFTAG_SAMPLESPERPIXEL)) {
  constexpr double kMostBytes = 4 * kMostPixels;
  check_size(piece_width_, piece_height_);
  stride_ = piece_stride_ * ((width_ + piece_width_ - 1) / piece_width_);
  // Tiles are a multiple of 16 pixels wide, and so end with a byte.
  if (stride_ == 0 ||
      (piece_width_ < width_ && piece_width_ % 8 != 0 && file.field<uint16_t>(TIFFTAG_BITSPERSAMPLE) % 8 != 0))
    throw Undecodable{};
  if (double(stride_) * piece_height_ > kMostBytes)
    throw Undecodable{
        fmt::format("its strips or tiles take more than {:.0f} GB, which is the limit", kMostBytes / 1e9)};
}

const uint8_t* TiffRows::row(uint32_t y, uint16_t plane) {
  Band& band = bands_.at(plane);
  const uint32_t top = y - y % piece_height_;
  if (band.top != top) read_band(band, top, plane);
  return y - top < band.rows ? &band.bytes[stride_ * (y - top)] : nullptr;
}

void TiffRows::read_band(Band& band, uint32_t top, uint16_t plane) {
  band.top = top;
  band.rows = std::min(piece_height_, height_ - top);
  band.bytes.assign(stride_ * band.rows, tiled_ ? paper_ : 0);
  if (!tiled_) {
    band.rows = read_piece(TIFFComputeStrip(file_.get(), top, plane), band.bytes.data(), band.rows);
    return;
  }
  std::vector<uint8_t> tile;
  for (uint32_t left = 0; left < width_; left += piece_width_) {
    tile.assign(piece_stride_ * piece_height_, 0);
    const size_t rows = read_piece(TIFFComputeTile(file_.get(), left, top, 0, plane), tile.data(), piece_height_);
    for (size_t y = 0; y < std::min(rows, band.rows); ++y)
      std::memcpy(&band.bytes[stride_ * y + piece_stride_ * (left / piece_width_)], &tile[piece_stride_ * y],
                  piece_stride_);
  }
}

size_t TiffRows::read_piece(uint32_t index, uint8_t* to, size_t rows) {
  TIFF* const tiff = file_.get();
  const uint64_t start = TIFFGetStrileOffset(tiff, index);
  const uint64_t count = TIFFGetStrileByteCount(tiff, index);
  // GDAL may leave out the tiles that hold nothing, but so does a program that stops too soon.
  if (tiled_ && start == 0 && count == 0) {
    decoding_.doubt = "some tiles of this TIFF file were never written, and are taken for paper";
    return 0;
  }
  const std::string_view stored = file_.bytes().substr(std::min<size_t>(start, file_.bytes().size()), count);
  const bool cut = stored.size() < count;
  std::string rest(cut ? stored : "");
  const auto decode = [&](size_t wanted) {
    const auto size = static_cast<tmsize_t>(piece_stride_ * wanted);
    if (cut) return !rest.empty() && TIFFReadFromUserBuffer(tiff, index, rest.data(), std::ssize(rest), to, size) != 0;
    return (tiled_ ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(tiff, index, to, size) >= 0;
  };
  file_.take_complaint();
  const bool done = decode(rows);
  const std::string complaint = file_.take_complaint();
  if (done && complaint.empty()) {
    check_compression(index, stored);
    return rows;
  }
  decoding_.damaged(cut ? kEndsEarly : complaint);
  if (!done) {
    rows = most_that_work(rows, decode);
    if (rows == 0 || !decode(rows)) return 0;
  }
  // The rows at which a fax decoder never arrived are still zero.
  size_t filled = piece_stride_ * rows;
  while (filled > 0 && to[filled - 1] == 0) --filled;
  return (filled + piece_stride_ - 1) / piece_stride_;
}

void TiffRows::check_compression(uint32_t index, std::string_view stored) {
  constexpr size_t kSpareBytes = 8;
  if (file_.field<uint16_t>(TIFFTAG_FILLORDER) != FILLORDER_MSB2LSB) return;
  const auto compression = file_.field<uint16_t>(TIFFTAG_COMPRESSION);
  bool corrupt = false;
  if (compression == COMPRESSION_ADOBE_DEFLATE || compression == COMPRESSION_DEFLATE) {
    const Unpacked::End end = measure_deflated(stored).end;
    corrupt = end == Unpacked::End::Corrupt || end == Unpacked::End::WrongChecksum;
  } else if (compression == COMPRESSION_LZW && stored.starts_with('\x80')) {
    // Some programs fill up the last strip, with whole rows.
    const size_t size = measure_lzw(stored).size;
    corrupt = size % piece_stride_ > kSpareBytes ||
              (size > piece_stride_ * piece_height_ + kSpareBytes && piece_height_ < height_);
  }
  if (corrupt) decoding_.damaged(fmt::format("the data of {} {} is corrupt", tiled_ ? "tile" : "strip", index));
}

}  // namespace linewise
