// JPEG 2000 by OpenJPEG, in the boxes of a JP2 file or as a bare codestream.
#include <openjpeg.h>

#include <bit>
#include <memory>

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/headers.hpp"
#include "primitives/formats/scan_builder.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

/// Decodes one band of rows.
class Jpeg2000Reader {
 public:
  Jpeg2000Reader(std::string_view bytes, bool strict)
      : bytes_(bytes),
        stream_(opj_stream_default_create(OPJ_TRUE), opj_stream_destroy),
        codec_(opj_create_decompress(bytes.starts_with('\xFF') ? OPJ_CODEC_J2K : OPJ_CODEC_JP2), opj_destroy_codec) {
    if (!stream_ || !codec_) throw std::bad_alloc();
    opj_stream_set_user_data(stream_.get(), this, nullptr);
    opj_stream_set_user_data_length(stream_.get(), bytes.size());
    opj_stream_set_read_function(stream_.get(), read_bytes);
    opj_stream_set_skip_function(stream_.get(), [](OPJ_OFF_T count, void* own) {
      self(own).at_ += count;
      return count;
    });
    opj_stream_set_seek_function(stream_.get(), [](OPJ_OFF_T to, void* own) -> OPJ_BOOL {
      self(own).at_ = to;
      return OPJ_TRUE;
    });
    opj_set_error_handler(codec_.get(), note, this);
    opj_set_warning_handler(codec_.get(), on_warning, this);
    opj_dparameters_t parameters;
    opj_set_default_decoder_parameters(&parameters);
    opj_setup_decoder(codec_.get(), &parameters);
    opj_decoder_set_strict_mode(codec_.get(), strict ? OPJ_TRUE : OPJ_FALSE);
    opj_codec_set_threads(codec_.get(), thread_count() > 1 ? static_cast<int>(thread_count()) : 0);
    opj_image_t* image = nullptr;
    const bool opened = opj_read_header(stream_.get(), codec_.get(), &image) != 0;
    image_.reset(image);
    if (!opened || image == nullptr || image->numcomps == 0) throw Undecodable{"", complaint_};
  }
  Jpeg2000Reader(const Jpeg2000Reader&) = delete;
  Jpeg2000Reader& operator=(const Jpeg2000Reader&) = delete;

  /// After `decode` it is only the band.
  const opj_image_t& image() const { return *image_; }
  const std::string& complaint() const { return complaint_; }

  /// Whether there are pixels to be had. Rows count from the top of the picture.
  bool decode(size_t top, size_t rows) {
    const opj_image_t& all = *image_;
    const bool done =
        (rows == all.y1 - all.y0 || opj_set_decode_area(codec_.get(), image_.get(), int(all.x0), int(all.y0 + top),
                                                        int(all.x1), int(all.y0 + top + rows)) != 0) &&
        opj_decode(codec_.get(), stream_.get(), image_.get()) != 0;
    return done && std::all_of(all.comps, all.comps + all.numcomps, [](const opj_image_comp_t& own) {
             return own.data != nullptr && own.w > 0 && own.h > 0 && own.prec >= 1 && own.prec <= 32;
           });
  }

 private:
  static Jpeg2000Reader& self(void* own) { return *static_cast<Jpeg2000Reader*>(own); }

  static OPJ_SIZE_T read_bytes(void* to, OPJ_SIZE_T count, void* own) {
    Jpeg2000Reader& reader = self(own);
    if (reader.at_ >= reader.bytes_.size()) return static_cast<OPJ_SIZE_T>(-1);
    const size_t taken = reader.bytes_.copy(static_cast<char*>(to), count, reader.at_);
    reader.at_ += taken;
    return taken;
  }

  static void note(const char* message, void* own) {
    const std::string_view text = message;
    if (self(own).complaint_.empty()) self(own).complaint_ = text.substr(0, text.find_last_not_of(". \n") + 1);
  }

  // The other warnings are about boxes and markers that hold no pixels.
  static void on_warning(const char* message, void* own) {
    for (const char* sign : {"segment too long", "Expected SOP", "Expected EPH", "PTERM", "inconsistent with stream",
                             "too short", "does not end with EOC"}) {
      if (std::string_view(message).find(sign) != std::string_view::npos) note(message, own);
    }
  }

  std::string_view bytes_;
  size_t at_ = 0;
  std::string complaint_;
  std::unique_ptr<opj_stream_t, void (*)(opj_stream_t*)> stream_;
  std::unique_ptr<opj_codec_t, void (*)(opj_codec_t*)> codec_;
  std::unique_ptr<opj_image_t, void (*)(opj_image_t*)> image_{nullptr, opj_image_destroy};
};

float greatest_of(const opj_image_comp_t& component) {
  return std::ldexp(1.0F, static_cast<int>(component.prec - (component.sgnd != 0 && component.prec > 1 ? 1 : 0))) - 1;
}

/// The colours, and then alpha if there is any. Other bands, such as infrared, are left out.
std::vector<const opj_image_comp_t*> shown_components(const opj_image_t& image, SampleFormat& format) {
  std::vector<const opj_image_comp_t*> shown;
  const opj_image_comp_t* alpha = nullptr;
  for (const opj_image_comp_t& own : std::span(image.comps, image.numcomps)) {
    if (own.alpha != 0 && &own != image.comps) {
      alpha = &own;
    } else {
      shown.push_back(&own);
    }
  }
  const bool inked = image.color_space == OPJ_CLRSPC_CMYK && shown.size() >= 4;
  shown.resize(inked ? 4 : shown.size() >= 3 && image.color_space != OPJ_CLRSPC_GRAY ? 3 : 1);
  format = {static_cast<int>(shown.size()), alpha != nullptr, greatest_of(*shown.front()), inked};
  if (alpha != nullptr) shown.push_back(alpha);
  return shown;
}

/// By the weights of ITU-R BT.601.
void luma_to_rgb(std::span<float> samples, size_t channels, float greatest) {
  for (size_t at = 0; at < samples.size(); at += channels) {
    const float luma = samples[at];
    const float blue = samples[at + 1] - (greatest + 1) / 2;
    const float red = samples[at + 2] - (greatest + 1) / 2;
    samples[at] = std::clamp(luma + 1.402F * red, 0.0F, greatest);
    samples[at + 1] = std::clamp(luma - 0.344F * blue - 0.714F * red, 0.0F, greatest);
    samples[at + 2] = std::clamp(luma + 1.772F * blue, 0.0F, greatest);
  }
}

/// OpenJPEG leaves zero in the tiles at which it never arrived. Samples that are no numbers become paper.
void whiten_lost_end(std::span<float> samples, size_t channels) {
  const auto last = std::find_if(samples.rbegin(), samples.rend(), [](float sample) { return sample != 0; });
  std::fill_n(samples.rbegin(), (last - samples.rbegin()) / channels * channels, NAN);
}

void put_band(const opj_image_t& band, size_t top, std::optional<ScanBuilder>& builder, size_t height,
              Decoding& decoding) {
  SampleFormat format;
  const std::vector<const opj_image_comp_t*> shown = shown_components(band, format);
  const size_t width = band.x1 - band.x0;
  if (!builder) builder.emplace(width, height, decoding.in_colour && format.colours > 1);
  // Only luma and chroma are ever stored at different sizes.
  const bool luma = format.colours == 3 && (band.color_space == OPJ_CLRSPC_SYCC || shown[1]->dx > shown[0]->dx);
  std::vector<float> samples(width * shown.size());
  for (size_t y = 0; y < band.y1 - band.y0; ++y) {
    for (size_t k = 0; k < shown.size(); ++k) {
      const opj_image_comp_t& own = *shown[k];
      const OPJ_INT32* const row = own.data + size_t{own.w} * std::min<size_t>(y / own.dy, own.h - 1);
      const float gain = format.greatest / greatest_of(own);
      for (size_t x = 0; x < width; ++x) {
        const float value = gain * float(row[std::min<size_t>(own.dx == 1 ? x : x / own.dx, own.w - 1)]);
        samples[x * shown.size() + k] = std::min(value, format.greatest);
      }
    }
    if (decoding.damage && !luma && !format.inverted) whiten_lost_end(samples, shown.size());
    if (luma) luma_to_rgb(samples, shown.size(), format.greatest);
    const uint8_t* const pixels = decoding.levels.bytes_of(samples, format);
    if (format.inverted) {
      builder->put_inked_row(static_cast<int>(top + y), pixels, format.alpha);
    } else {
      builder->put_row(static_cast<int>(top + y), pixels, static_cast<int>(shown.size()));
    }
  }
}

/// What the first box of this type holds; nothing if there is none.
std::string_view jp2_box(std::string_view boxes, std::string_view type) {
  for (size_t size = 0; (size = integer_at(boxes, 0, 4)) >= 8 && size <= boxes.size(); boxes.remove_prefix(size)) {
    if (boxes.substr(4, 4) == type) return boxes.substr(8, size - 8);
  }
  return {};
}

// OpenJPEG does not read it. That of the capture comes before that for display.
void read_jp2_resolution(Scan& scan, std::string_view bytes) {
  const std::string_view both = jp2_box(jp2_box(bytes, "jp2h"), "res ");
  const std::string_view box = jp2_box(both, jp2_box(both, "resc").empty() ? "resd" : "resc");
  if (box.size() < 10) return;
  const auto per_inch = [&](size_t axis) {
    return 0.0254 * double(integer_at(box, 4 * axis, 2)) /
           double(std::max<size_t>(1, integer_at(box, 4 * axis + 2, 2))) *
           std::pow(10.0, static_cast<int8_t>(box[8 + axis]));
  };
  set_resolution(scan, per_inch(1), per_inch(0));
}

}  // namespace

Scan decode_jpeg2000(std::string_view bytes, Decoding& decoding) {
  constexpr size_t kBandPixels = size_t{1} << 26;  // OpenJPEG takes four bytes for each sample of them.
  auto reader = std::make_unique<Jpeg2000Reader>(bytes, true);
  const size_t width = reader->image().x1 - reader->image().x0;
  const size_t height = reader->image().y1 - reader->image().y0;
  check_size(double(width), double(height));
  const size_t band = std::bit_floor(kBandPixels / width);
  std::optional<ScanBuilder> builder;
  for (size_t top = 0; top < height; top += band) {
    const size_t rows = std::min(band, height - top);
    if (top > 0) reader = std::make_unique<Jpeg2000Reader>(bytes, true);
    bool decoded = reader->decode(top, rows);
    if (!decoded || !reader->complaint().empty()) decoding.damaged(reader->complaint());
    if (!decoded) {
      reader = std::make_unique<Jpeg2000Reader>(bytes, false);
      decoded = reader->decode(top, rows);
    }
    if (decoded) put_band(reader->image(), top, builder, height, decoding);
  }
  if (!builder) throw Undecodable{"", decoding.damage.value_or("")};
  Scan scan = builder->finish();
  read_jp2_resolution(scan, bytes);
  return scan;
}

}  // namespace linewise
