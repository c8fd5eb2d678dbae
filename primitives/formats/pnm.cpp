// Netpbm's PBM, PGM, PPM and PAM, plain or raw. Leptonica misreads plain bits that have no spaces between them.
#include <charconv>

#include "primitives/formats/decoding.hpp"

namespace linewise {
namespace {

class PnmReader {
 public:
  explicit PnmReader(std::string_view bytes) : rest_(bytes.substr(2)), kind_(bytes[1] - '0') {}

  Scan read(bool in_colour) {
    read_header();
    check_size(double(width_), double(height_));
    const size_t stride = kind_ == 4 ? (width_ + 7) / 8 : width_ * channels_ * (kind_ > 3 && greatest_ > 255 ? 2 : 1);
    if (channels_ < 1 || channels_ > 4 || greatest_ < 1 || greatest_ > 65535 || rest_.size() <= stride * height_)
      throw Undecodable{};
    rest_.remove_prefix(1);
    if (kind_ == 4) {
      Scan scan{Bitmap(static_cast<int>(width_), static_cast<int>(height_))};
      for (int y = 0; y < scan.bits.height(); ++y) put_packed_row(scan.bits, y, bytes() + stride * y, true);
      return scan;
    }
    ScanBuilder builder(width_, height_, in_colour && channels_ > 2);
    std::vector<uint8_t> row(width_ * channels_);
    const bool ready = kind_ > 3 && greatest_ == 255;
    for (int y = 0; y < static_cast<int>(height_); ++y) {
      for (size_t i = 0; !ready && i < row.size(); ++i)
        row[i] = static_cast<uint8_t>((255 * std::min(sample(), greatest_) + greatest_ / 2) / greatest_);
      builder.put_row(y, ready ? bytes() + stride * y : row.data(), static_cast<int>(channels_));
    }
    return std::move(builder.scan);
  }

 private:
  const uint8_t* bytes() const { return reinterpret_cast<const uint8_t*>(rest_.data()); }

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

Scan decode_pnm(std::string_view bytes, bool in_colour) { return PnmReader(bytes).read(in_colour); }

}  // namespace linewise
