#include "primitives/raster/image_file.hpp"

#include <fmt/core.h>

#include <fstream>
#include <set>

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/headers.hpp"
#include "primitives/formats/scan_builder.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"

namespace linewise {
namespace {

std::string damaged_so(const std::string& how) {
  return how.empty() ? "truncated or damaged" : fmt::format("truncated or damaged ({})", how);
}

std::string cause_of(const Undecodable& fault, std::string_view format) {
  if (!fault.why.empty()) return fault.why;
  return fmt::format("cannot decode this {} file: it is {}{}", format, damaged_so(fault.how),
                     fault.in_part ? "; give --anyway to read what is there" : "");
}

}  // namespace

ScanFile::ScanFile(const std::filesystem::path& path)
    : name_(path == "-" ? "standard input" : path.string()), bytes_(read_file(path, 1 << 14)) {
  if (bytes_.empty()) fail(path == "-" ? "it is empty" : "the file is empty");
  const std::string_view format = format_of(bytes_);
  if (format.empty()) fail("not an image that Linewise reads (PNG, JPEG, JPEG 2000, WebP, TIFF, BMP, PNM or PDF)");
  try {
    if (format == "TIFF") directories_ = tiff_pages(bytes_);
    pages_ = format == "PDF" ? pdf_pages(bytes_) : std::max<size_t>(1, directories_.size());
  } catch (const Undecodable& fault) {
    fail(cause_of(fault, format));
  }
  if (pages_ > kMostPages) fail(fmt::format("it has more than {} pages, which is the limit", kMostPages));
}

void ScanFile::fail(const std::string& why, size_t page) const {
  throw Error(fmt::format("{}: error: {}{}", name_, page > 0 && pages_ > 1 ? fmt::format("page {}: ", page) : "", why));
}

Scan ScanFile::read(size_t page, bool in_colour, double dpi, bool anyway) const {
  if (page < 1 || page > pages_) fail(fmt::format("there is no page {}; it has {}", page, pages_));
  const std::string_view format = format_of(bytes_);
  Decoding decoding{in_colour, anyway};
  const auto decode = [&] {
    if (format == "TIFF") return decode_tiff(bytes_, directory(page), decoding);
    if (format == "PDF") return render_pdf(bytes_, page, dpi, decoding);
    if (format == "PNG") return decode_png(bytes_, decoding);
    if (format == "JPEG") return decode_jpeg(bytes_, decoding);
    if (format == "JPEG 2000") return decode_jpeg2000(bytes_, decoding);
    if (format == "WebP") return decode_webp(bytes_, decoding);
    return format == "BMP" ? decode_bmp(bytes_, decoding) : decode_pnm(bytes_, decoding);
  };
  try {
    Scan scan = decode();
    if (decoding.levels.refit()) {
      scan = {};
      scan = decode();
    }
    scan.warning = decoding.damage ? fmt::format("this {} file is {}, so part of the drawing may be missing or wrong",
                                                 format, damaged_so(*decoding.damage))
                                   : decoding.doubt;
    return scan;
  } catch (const Undecodable& fault) {
    fail(cause_of(fault, format), page);
  }
}

std::vector<LayerWord> ScanFile::text_layer(size_t page, double dpi) const {
  try {
    return format_of(bytes_) == "PDF" ? pdf_words(bytes_, page, dpi) : std::vector<LayerWord>();
  } catch (const Undecodable&) {
    // The picture is still there to be read.
    return {};
  }
}

Scan read_scan(const std::filesystem::path& path, bool in_colour) { return ScanFile(path).read(1, in_colour); }

Scan scan_of_pixels(const uint8_t* pixels, size_t width, size_t height, int channels) {
  if (channels < 1 || channels > 4) throw Error(fmt::format("error: a pixel has 1 to 4 channels, not {}", channels));
  try {
    ScanBuilder builder(width, height, channels > 2);
    for (size_t y = 0; y < height; ++y) builder.put_row(static_cast<int>(y), pixels + y * width * channels, channels);
    return builder.finish();
  } catch (const Undecodable& fault) {
    throw Error(fmt::format("error: {}", fault.why.empty() ? "the image has no pixels" : fault.why));
  }
}

// A text file may well start with the two letters that BMP and PNM do.
bool is_scan_file(const std::filesystem::path& path) {
  static const std::set<std::string> endings{".png", ".jpg", ".jpeg", ".jpe",  ".jfif", ".jp2",  ".j2k", ".j2c",
                                             ".jpc", ".jpf", ".jpx",  ".webp", ".tif",  ".tiff", ".bmp", ".dib",
                                             ".pbm", ".pgm", ".ppm",  ".pnm",  ".pam",  ".pdf"};
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  if (endings.contains(lower_case_ending(path))) return true;
  std::string start(16, '\0');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  const std::string_view format = format_of(start);
  return !format.empty() && (format != "BMP" || start[9] == '\0') && (format != "PNM" || start[2] == '\n');
}

}  // namespace linewise
