#include "tools/api/trace_file.hpp"

#include <fmt/core.h>
#include <zstd.h>

#include <charconv>
#include <cstring>

#include "engine/trace/packing.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

constexpr std::string_view kMagic = "linewise trace ";
constexpr size_t kFrameSize = size_t{1} << 21;
constexpr size_t kLargestContent = size_t{16} << 30;

std::string frame_of(std::string_view bytes) {
  const std::unique_ptr<ZSTD_CCtx, size_t (*)(ZSTD_CCtx*)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
  if (!context) throw std::bad_alloc();
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_compressionLevel, 1);
  ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
  std::string frame(ZSTD_compressBound(bytes.size()), '\0');
  const size_t size = ZSTD_compress2(context.get(), frame.data(), frame.size(), bytes.data(), bytes.size());
  if (ZSTD_isError(size) != 0) throw std::bad_alloc();
  frame.resize(size);
  return frame;
}

std::string unframed(std::string_view frames) {
  std::string bytes;
  while (!frames.empty()) {
    const size_t length = ZSTD_findFrameCompressedSize(frames.data(), frames.size());
    const auto size = ZSTD_getFrameContentSize(frames.data(), frames.size());
    if (ZSTD_isError(length) != 0 || size > kFrameSize) throw Malformed{"it is cut short, or a block is unreadable"};
    if (bytes.size() + size > kLargestContent) throw Malformed{"it unpacks to over 16 GiB"};
    bytes.resize(bytes.size() + size);
    if (ZSTD_decompress(bytes.data() + bytes.size() - size, size, frames.data(), length) != size)
      throw Malformed{"a checksum is wrong"};
    frames.remove_prefix(length);
  }
  return bytes;
}

template <class Image>
std::string_view pixels_of(const Image& image) {
  if (image.height() == 0) return {};
  return {reinterpret_cast<const char*>(image.row(0).data()), image.row(0).size_bytes() * image.height()};
}

template <class Image>
Image image_of(std::string_view pixels, int width, int height, size_t row_bytes) {
  if (pixels.size() != row_bytes * height) throw Malformed{"its picture is of the wrong size"};
  if (pixels.empty()) return {};
  Image image(width, height);
  std::memcpy(image.row(0).data(), pixels.data(), pixels.size());
  return image;
}

void read_head(Packed head, TraceFile& trace) {
  trace.image = head[0].text();
  for (size_t i = 0; i < head[1].size(); ++i) {
    const Packed own = head[1][i];
    SourceFile& source = trace.sources.emplace_back(SourceFile{std::string(own[0].text()), std::string(own[1].text())});
    for (size_t k = 0; own.size() > 2 && k < own[2].size(); ++k) {
      const Packed origin = own[2][k];
      const uint32_t file = origin[1].id(head[1].size());
      const size_t size = head[1][file][1].text().size() + 1;
      source.origins.push_back(
          {origin[0].id(source.text.size() + 1), {file, origin[2].id(size), origin[3].id(size)}, origin[4].id(2) == 1});
    }
  }
  trace.reading_order = head[2].ids(trace.sources.size());
  trace.sheet.scale = {head[3].number(), head[4].number(), head[5].number()};
  if (std::min({trace.sheet.scale.mm, trace.sheet.scale.pen, trace.sheet.scale.letter}) < 1e-3)
    throw Malformed{"its scale is amiss"};
}

}  // namespace

// The pictures are compressed where they lie, and the frames on every core, which keeps tracing cheap.
void write_trace_file(const std::filesystem::path& path, const std::string& image, const Program& program,
                      const Sheet& sheet, std::string_view records) {
  Packer head;
  head.array(13).text(image).array(program.sources.size());
  for (const SourceFile& source : program.sources) {
    head.array(3).text(source.name).text(source.text).array(source.origins.size());
    for (const auto& [offset, from, verbatim] : source.origins)
      head.array(5).id(offset).id(from.file).id(from.begin).id(from.end).id(verbatim ? 1 : 0);
  }
  head.ids(program.reading_order).number(sheet.scale.mm).number(sheet.scale.pen).number(sheet.scale.letter);
  head.id(sheet.ink.width()).id(sheet.ink.height()).number(double(records.size())).block(pixels_of(sheet.ink).size());
  Packer grey_head;
  grey_head.block(pixels_of(sheet.grey).size());

  Packer layers;
  layers.array(sheet.layers.size());
  for (const Layer& layer : sheet.layers)
    layers.array(3)
        .text(layer.name)
        .id(layer.fill ? 1 : 0)
        .block(pixels_of(layer.bits).size())
        .append(pixels_of(layer.bits));
  layers.array(sheet.taught.size());
  for (const auto& [name, probability] : sheet.taught)
    layers.array(2).text(name).block(pixels_of(probability).size()).append(pixels_of(probability));

  std::vector<std::string_view> pieces;
  for (const std::string_view part :
       {std::string_view(head.bytes()), pixels_of(sheet.ink), std::string_view(grey_head.bytes()),
        pixels_of(sheet.grey), std::string_view(layers.bytes()), records}) {
    for (size_t at = 0; at < part.size(); at += kFrameSize) pieces.push_back(part.substr(at, kFrameSize));
  }
  std::vector<std::string> frames(pieces.size());
  parallel_blocks(pieces.size(), 1, [&](size_t i, size_t) { frames[i] = frame_of(pieces[i]); });
  AtomicFile file(path);
  file.write(fmt::format("{}{}\n", kMagic, kTraceVersion));
  for (const std::string& frame : frames) file.write(frame);
  file.commit();
}

TraceFile read_trace_file(const std::filesystem::path& path) {
  const std::string file = read_file(path);
  const size_t line_end = file.find('\n');
  if (!file.starts_with(kMagic) || line_end == std::string::npos)
    throw Error(fmt::format("{}: error: not a trace; 'linewise run --trace FILE' writes one", path.string()));
  int version = 0;
  std::from_chars(file.data() + kMagic.size(), file.data() + line_end, version);
  if (version < 1 || version > kTraceVersion)
    throw Error(fmt::format("{}: error: this Linewise reads traces of version {}, not {}", path.string(), kTraceVersion,
                            version));

  const std::string content = unframed(std::string_view(file).substr(line_end + 1));
  std::string_view rest = content;
  TraceFile trace;
  double expected = -1;
  take_record(rest, [&](Packed head) {
    read_head(head, trace);
    const auto width = static_cast<int>(head[6].id(1 << 30));
    const auto height = static_cast<int>(head[7].id(1 << 30));
    expected = head[8].number();
    trace.sheet.ink = image_of<Bitmap>(head[9].text(), width, height, size_t(width + 63) / 64 * 8);
    if (!head[10].text().empty()) trace.sheet.grey = image_of<GreyImage>(head[10].text(), width, height, width);
    for (size_t i = 0; head.size() > 11 && i < head[11].size(); ++i) {
      const Packed own = head[11][i];
      trace.sheet.layers.push_back({std::string(own[0].text()),
                                    image_of<Bitmap>(own[2].text(), width, height, size_t(width + 63) / 64 * 8),
                                    own[1].id(2) == 1});
    }
    for (size_t i = 0; head.size() > 12 && i < head[12].size(); ++i)
      trace.sheet.taught.push_back(
          {std::string(head[12][i][0].text()), image_of<GreyImage>(head[12][i][1].text(), width, height, width)});
  });
  if (double(rest.size()) != expected) throw Malformed{"it is cut short"};
  trace.records = rest;
  return trace;
}

}  // namespace linewise
