#include <webp/decode.h>

#include <memory>

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/headers.hpp"
#include "primitives/formats/scan_builder.hpp"

namespace linewise {
namespace {

int webp_orientation(std::string_view bytes) {
  for (size_t at = 12, size = 0; at + 8 <= bytes.size(); at += 8 + size + size % 2) {
    size = integer_at(bytes, at + 4, 4, false);
    if (bytes.substr(at, 4) == "EXIF") return exif_orientation(bytes.substr(at + 8, size));
  }
  return 1;
}

}  // namespace

Scan decode_webp(std::string_view bytes, Decoding& decoding) {
  const auto* const data = reinterpret_cast<const uint8_t*>(bytes.data());
  WebPBitstreamFeatures features{};
  if (WebPGetFeatures(data, bytes.size(), &features) != VP8_STATUS_OK) throw Undecodable{};
  if (features.has_animation != 0) throw Undecodable{"it is an animation; save one frame of it"};
  ScanBuilder builder(features.width, features.height, decoding.in_colour);
  const std::unique_ptr<WebPIDecoder, void (*)(WebPIDecoder*)> decoder(WebPINewRGB(MODE_RGBA, nullptr, 0, 0),
                                                                       WebPIDelete);
  if (!decoder) throw std::bad_alloc();
  const VP8StatusCode status = WebPIUpdate(decoder.get(), data, bytes.size());
  if (status == VP8_STATUS_OUT_OF_MEMORY) throw std::bad_alloc();
  int rows = 0;
  int stride = 0;
  const uint8_t* const pixels = WebPIDecGetRGB(decoder.get(), &rows, nullptr, nullptr, &stride);
  const char* const how = status == VP8_STATUS_SUSPENDED ? kEndsEarly : "its data is corrupt";
  if (pixels == nullptr) throw Undecodable{"", how};
  if (status != VP8_STATUS_OK) decoding.damaged(how);
  for (int y = 0; y < rows; ++y) builder.put_row(y, pixels + size_t(stride) * y, 4);
  Scan scan = builder.finish();
  turn_upright(scan, webp_orientation(bytes));
  return scan;
}

}  // namespace linewise
