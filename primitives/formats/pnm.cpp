// Netpbm's PBM, PGM, PPM and PAM, plain or raw. Leptonica misreads plain bits that have no spaces between them.
#include <fmt/core.h>

#include <charconv>

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/scan_builder.hpp"

namespace linewise {
namespace {

class PnmReader {
 public:
  explicit PnmReader(std::string_view bytes) : rest_(bytes.substr(2)), kind_(bytes[1] - '0') {}

  Scan read(Decoding& decoding) {
    read_header();
    check_size(double(width_), double(height_));
    const size_t stride = kind_ == 4 ? (width_ + 7) / 8 : width_ * channels_ * (kind_ > 3 && greatest_ > 255 ? 2 : 1);
    if (channels_ < 1 || channels_ > 4 || greatest_ < 1 || greatest_ > 65535 || rest_.size() <= stride)
      throw Undecodable{};
    rest_.remove_prefix(1);
    const int rows = static_cast<int>(std::min(height_, rest_.size() / stride));
    if (size_t(rows) < height_) decoding.damaged(kEndsEarly);
    if (kind_ == 4) {
      Scan scan{Bitmap(static_cast<int>(width_), static_cast<int>(height_))};
      for (int y = 0; y < rows; ++y) put_packed_row(scan.bits, y, bytes() + stride * y, true);
      return scan;
    }
    ScanBuilder builder(width_, height_, decoding.in_colour && channels_ > 2);
    const int channels = static_cast<int>(channels_);
    const SampleFormat format{channels > 2 ? 3 : 1, channels % 2 == 0, float(greatest_)};
    std::vector<float> row(width_ * channels_);
    for (int y = 0; y < rows; ++y) {
      if (kind_ > 3 && greatest_ == 255) {
        builder.put_row(y, bytes() + stride * y, channels);
      } else if (read_samples(row)) {
        builder.put_row(y, decoding.levels.bytes_of(row, format), channels);
      } else {
        decoding.damaged(fmt::format("row {} has too few numbers", y + 1));
        break;
      }
    }
    return builder.finish();
  }

 private:
  const uint8_t* bytes() const { return reinterpret_cast<const uint8_t*>(rest_.data()); }

  bool read_samples(std::vector<float>& row) {
    try {
      for (float& value : row) value = float(std::min(sample(), greatest_));
      return true;
    } catch (const Undecodable&) {
      return false;
    }
  }

  std::string_view word(size_t longest = 80) {
    constexpr std::string_view kSpace = " \t\r\n\v\f";
    while (!rest_.empty() && (rest_.front() == '#' || kSpace.find(rest_.front()) != std::string_view::npos))
      rest_.remove_prefix(rest_.front() == '#' ? std::min(rest_.find_first_of("\r\n"), rest_.size()) : 1);
    if (rest_.empty()) throw Undecodable{};
    const std::string_view ahead = rest_.substr(0, longest);
    const std::string_view found = ahead.substr(0, ahead.find_first_of(" \t\r\n\v\f#"));
    rest_.remove_prefix(found.size());
    return found;
  }

  size_t number(size_t longest = 12) {
    const std::string_view digits = word(longest);
    size_t value = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ptr != digits.data() + digits.size())
      throw Undecodable{};
    return value;
  }

  size_t sample() {
    if (kind_ <= 3) return kind_ == 1 ? 1 - std::min<size_t>(number(1), 1) : number();
    const size_t value = greatest_ > 255 ? size_t{bytes()[0]} << 8 | bytes()[1] : bytes()[0];
    rest_.remove_prefix(greatest_ > 255 ? 2 : 1);
    return value;
  }

  void read_header() {
    if (kind_ != 7) {
      width_ = number();
      height_ = number();
      channels_ = kind_ % 3 == 0 ? 3 : 1;
      greatest_ = kind_ % 3 == 1 ? 1 : number();
      return;
    }
    for (std::string_view key = word(); key != "ENDHDR"; key = word()) {
      if (key == "WIDTH") width_ = number();
      if (key == "HEIGHT") height_ = number();
      if (key == "DEPTH") channels_ = number();
      if (key == "MAXVAL") greatest_ = number();
    }
  }

  std::string_view rest_;
  int kind_;
  size_t width_ = 0;
  size_t height_ = 0;
  size_t channels_ = 0;
  size_t greatest_ = 0;
};

}  // namespace

Scan decode_pnm(std::string_view bytes, Decoding& decoding) { return PnmReader(bytes).read(decoding); }

}  // namespace linewise
