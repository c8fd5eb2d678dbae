#include "primitives/formats/tiff_file.hpp"

#include <cstdio>
#include <cstdlib>

namespace linewise {
namespace {

std::string tiff_message(const char* format, va_list values) {
  std::array<char, 256> text{};
  std::vsnprintf(text.data(), text.size(), format, values);
  const std::string_view all = text.data();
  return std::string(all.substr(std::min(all.find_first_not_of(": "), all.size())));
}

/// The decoders of fax, PackBits and JPEG only warn of bad data, and go on. Other warnings are of odd tags and the
/// like.
bool tells_of_bad_data(std::string_view module, const std::string& text) {
  constexpr std::string_view kCorrupt = "Corrupt JPEG data: ";
  constexpr long kFewBytes = 4;
  if (text.starts_with(kCorrupt) && text.find("extraneous") != std::string::npos)
    return std::strtol(&text[kCorrupt.size()], nullptr, 10) > kFewBytes;
  return module.starts_with("Fax") || module.starts_with("PackBits") || text.starts_with(kCorrupt) ||
         text.starts_with("Premature end") || text.starts_with("Improper JPEG strip");
}

}  // namespace

TiffFile::TiffFile(std::string_view bytes) : bytes_(bytes) {
  const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                             TIFFOpenOptionsFree);
  if (!options) throw std::bad_alloc();
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), on_error, this);
  TIFFOpenOptionsSetWarningHandlerExtR(options.get(), on_warning, this);
  tiff_.reset(TIFFClientOpenExt(
      "", "r", this, read_bytes, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; }, seek,
      [](thandle_t) { return 0; }, [](thandle_t own) { return toff_t{static_cast<TiffFile*>(own)->bytes_.size()}; },
      nullptr, nullptr, options.get()));
  if (!tiff_) throw Undecodable{"", complaint_};
}

bool TiffFile::has_foreign_tag(uint32_t tag) const {
  for (int i = 0; i < TIFFGetTagListCount(get()); ++i) {
    if (TIFFGetTagListEntry(get(), i) == tag) return true;
  }
  return false;
}

int TiffFile::on_error(TIFF* /*tiff*/, void* own, const char* /*module*/, const char* format, va_list values) {
  std::string& complaint = static_cast<TiffFile*>(own)->complaint_;
  if (complaint.empty()) complaint = tiff_message(format, values);
  return 1;
}

int TiffFile::on_warning(TIFF* /*tiff*/, void* own, const char* module, const char* format, va_list values) {
  std::string& complaint = static_cast<TiffFile*>(own)->complaint_;
  if (!complaint.empty()) return 1;
  std::string text = tiff_message(format, values);
  if (tells_of_bad_data(module != nullptr ? module : "", text)) complaint = std::move(text);
  return 1;
}

tmsize_t TiffFile::read_bytes(thandle_t own, void* to, tmsize_t count) {
  TiffFile& file = *static_cast<TiffFile*>(own);
  const size_t taken = file.bytes_.copy(static_cast<char*>(to), count, std::min(file.at_, file.bytes_.size()));
  file.at_ += taken;
  return static_cast<tmsize_t>(taken);
}

toff_t TiffFile::seek(thandle_t own, toff_t offset, int whence) {
  TiffFile& file = *static_cast<TiffFile*>(own);
  return file.at_ = offset + (whence == SEEK_CUR ? file.at_ : whence == SEEK_END ? file.bytes_.size() : 0);
}

}  // namespace linewise
