#pragma once

#include "primitives/formats/tiff_file.hpp"

namespace linewise {

/// The stored rows of a TIFF's current directory, put together from its strips or tiles, which are checked for damage.
class TiffRows {
 public:
  TiffRows(TiffFile& file, Decoding& decoding);

  /// The bytes of a row in one plane; null if they are lost. They are kept until a row of another strip, or of other
  /// tiles, is asked for in that plane.
  const uint8_t* row(uint32_t y, uint16_t plane = 0);
  /// The byte that stands for paper where a tile is lost.
  void set_paper(uint8_t paper) { paper_ = paper; }

 private:
  struct Band {
    std::optional<uint32_t> top;
    size_t rows = 0;  ///< Those that are not lost.
    std::vector<uint8_t> bytes;
  };

  void read_band(Band& band, uint32_t top, uint16_t plane);
  /// Returns how many of the rows are not lost.
  size_t read_piece(uint32_t index, uint8_t* to, size_t rows);
  void check_compression(uint32_t index, std::string_view stored);

  TiffFile& file_;
  Decoding& decoding_;
  bool tiled_;
  uint32_t width_;
  uint32_t height_;
  uint32_t piece_width_;
  uint32_t piece_height_;
  size_t piece_stride_;
  size_t stride_ = 0;
  uint8_t paper_ = 255;
  std::vector<Band> bands_;
};

}  // namespace linewise
