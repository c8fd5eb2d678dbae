#pragma once

#include <tiffio.h>

#include <memory>
#include <string>
#include <utility>

#include "primitives/formats/decoding.hpp"

namespace linewise {

/// A TIFF in memory, opened by libtiff with handlers of its own. It throws Undecodable if it cannot be opened.
class TiffFile {
 public:
  explicit TiffFile(std::string_view bytes);
  TiffFile(const TiffFile&) = delete;
  TiffFile& operator=(const TiffFile&) = delete;

  TIFF* get() const { return tiff_.get(); }
  std::string_view bytes() const { return bytes_; }

  /// Of the current directory.
  template <class Type>
  Type field(uint32_t tag, Type otherwise = 0) const {
    TIFFGetFieldDefaulted(get(), tag, &otherwise);
    return otherwise;
  }
  /// Whether the current directory has a tag that libtiff itself does not know.
  bool has_foreign_tag(uint32_t tag) const;

  /// The first error, or warning of spoilt pixels, since this was last called.
  std::string take_complaint() { return std::exchange(complaint_, {}); }

 private:
  static int on_error(TIFF* tiff, void* own, const char* module, const char* format, va_list values);
  static int on_warning(TIFF* tiff, void* own, const char* module, const char* format, va_list values);
  static tmsize_t read_bytes(thandle_t own, void* to, tmsize_t count);
  static toff_t seek(thandle_t own, toff_t offset, int whence);

  std::string_view bytes_;
  size_t at_ = 0;
  std::string complaint_;
  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFClose};
};

/// The picture of the current directory, as it is stored.
Scan read_tiff_pixels(TiffFile& file, Decoding& decoding);

}  // namespace linewise
