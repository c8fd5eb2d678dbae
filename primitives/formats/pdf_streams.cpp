#include "primitives/formats/pdf_streams.hpp"

#include <fmt/core.h>

#include <set>

#include "primitives/formats/compressed.hpp"
#include "primitives/formats/headers.hpp"

namespace linewise {
namespace {

constexpr const char* kCorruptData = "its data is corrupt";

/// A stream as its last filter gets it.
struct LastFilter {
  std::string name;
  PdfObject parameters;
  std::optional<std::string> data;
};

LastFilter last_filter(const PdfObject& stream) {
  const std::vector<PdfObject> filters = stream["/Filter"].items();
  const std::vector<PdfObject> parameters = stream["/DecodeParms"].items();
  const size_t last = std::max<size_t>(filters.size(), 1) - 1;
  return {filters.empty() ? "" : filters.back().text(), last < parameters.size() ? parameters[last] : stream["/None"],
          stream.data(last)};
}

/// Whether a segment is longer than what is left, by the headers of ITU-T T.88, 7.2.
bool is_cut_jbig2(std::string_view data) {
  constexpr size_t kShortestHeader = 11;
  constexpr size_t kUnknownLength = 0xFFFFFFFF;
  size_t at = 0;
  while (at + kShortestHeader <= data.size()) {
    const size_t number = integer_at(data, at, 4);
    const bool long_page = (integer_at(data, at + 4, 1) & 0x40) != 0;
    const bool long_count = integer_at(data, at + 5, 1) >> 5 == 7;
    const size_t referred = long_count ? integer_at(data, at + 5, 4) & 0x1FFFFFFF : integer_at(data, at + 5, 1) >> 5;
    at += 5 + (long_count ? 4 + (referred + 8) / 8 : 1) +
          referred * (number <= 256     ? 1
                      : number <= 65536 ? 2
                                        : 4) +
          (long_page ? 4 : 1);
    const size_t length = integer_at(data, at, 4);
    if (length == kUnknownLength) return false;
    at += 4 + length;
  }
  return at > data.size();
}

/// Whether G3 data that starts each row with eleven zeros and a one has too few rows.
bool is_cut_fax(std::string_view data, double rows) {
  constexpr int kZeros = 11;
  if (integer_at(data, 0, 2) >> (16 - kZeros) != 0) return false;
  int zeros = 0;
  for (const char byte : data) {
    for (int bit = 7; bit >= 0; --bit) {
      const bool one = (byte >> bit & 1) != 0;
      if (one && zeros >= kZeros) --rows;
      zeros = one ? 0 : zeros + 1;
    }
  }
  return rows > 0;
}

// Some programs get the checksum wrong, so by itself it is no proof.
void doubt_checksum(const PdfObject& stream, Decoding& decoding) {
  decoding.doubt =
      fmt::format("object {} of this PDF file has a wrong checksum, so it may be damaged", stream.number());
}

/// How a picture is damaged; empty if it is not. The other faults of fax, JBIG2 and JPEG 2000 are told by Poppler.
std::string picture_damage(const PdfObject& picture, int samples, Decoding& decoding) {
  constexpr double kSpareBytes = 8;
  const LastFilter last = last_filter(picture);
  if (!last.data) return kCorruptData;
  const std::string_view data = *last.data;
  if (data.empty()) return "it has no data";
  const double rows = picture["/Height"].value();
  if (last.name == "/DCTDecode") return jpeg_damage(data.substr(std::min(data.find("\xFF\xD8"), data.size() - 1)));
  if (last.name == "/JBIG2Decode") return is_cut_jbig2(data) ? kEndsEarly : "";
  if (last.name == "/CCITTFaxDecode")
    return last.parameters["/K"].value() >= 0 && is_cut_fax(data, rows) ? kEndsEarly : "";
  Unpacked found{Unpacked::End::Sound, data.size()};
  if (last.name == "/FlateDecode") {
    found = measure_deflated(data);
  } else if (last.name == "/LZWDecode") {
    found = measure_lzw(data, last.parameters["/EarlyChange"].value(1) != 0);
  } else if (!last.name.empty()) {
    const std::optional<std::string> plain = picture.data(picture["/Filter"].items().size());
    if (!plain) return "";
    found.size = plain->size();
  }
  constexpr int kFirstPngPredictor = 10;
  const double stride = std::ceil(picture["/Width"].value() * samples * picture["/BitsPerComponent"].value(1) / 8);
  double needed = rows * stride;
  if (last.parameters["/Predictor"].value() >= kFirstPngPredictor) {
    const double predicted = std::ceil(last.parameters["/Columns"].value(1) * last.parameters["/Colors"].value(1) *
                                       last.parameters["/BitsPerComponent"].value(8) / 8);
    needed += std::ceil(needed / std::max(1.0, predicted));
  }
  const double spare = double(found.size) - needed;
  const bool vouched = found.end == Unpacked::End::Sound && last.name != "/LZWDecode";
  if (spare < -kSpareBytes) return found.end == Unpacked::End::Corrupt ? kCorruptData : kEndsEarly;
  if (spare > kSpareBytes && !vouched) return kCorruptData;
  if (found.end == Unpacked::End::WrongChecksum) doubt_checksum(picture, decoding);
  return "";
}

void check_instructions(const PdfObject& stream, Decoding& decoding) {
  const LastFilter last = last_filter(stream);
  if (last.name != "/FlateDecode" || !last.data || last.data->find_first_not_of(" \r\n") == std::string::npos) return;
  const Unpacked::End end = measure_deflated(*last.data).end;
  if (end == Unpacked::End::WrongChecksum) doubt_checksum(stream, decoding);
  if (end == Unpacked::End::Open || end == Unpacked::End::Corrupt)
    decoding.damaged(fmt::format("the drawing in object {}: {}", stream.number(),
                                 end == Unpacked::End::Open ? kEndsEarly : kCorruptData));
}

std::vector<PdfObject> instruction_streams(const PdfObject& owner) {
  return owner.is_stream() ? std::vector{owner} : owner["/Contents"].items();
}

bool has_name(std::string_view instructions, const std::string& name) {
  for (size_t at = instructions.find(name); at != std::string_view::npos; at = instructions.find(name, at + 1)) {
    if (instructions.substr(at + name.size(), 1).find_first_of(" \t\r\n") == 0) return true;
  }
  return false;
}

}  // namespace

void check_pdf_picture(const PdfObject& picture, int samples, Decoding& decoding) {
  for (const auto& [own, count] : {std::pair(picture, samples), {picture["/SMask"], 1}, {picture["/Mask"], 1}}) {
    if (!own.is_stream()) continue;
    if (const std::string how = picture_damage(own, count, decoding); !how.empty())
      decoding.damaged(fmt::format("the picture in object {}: {}", own.number(), how));
  }
}

// Pages often share their resources, so only the forms that are named count.
void check_pdf_drawing(const PdfObject& page, Decoding& decoding) {
  std::set<int> seen;
  for (std::vector<PdfObject> waiting{page}; !waiting.empty();) {
    const PdfObject owner = waiting.back();
    waiting.pop_back();
    for (const PdfObject& stream : instruction_streams(owner)) check_instructions(stream, decoding);
    const PdfObject named = owner["/Resources"]["/XObject"];
    std::optional<std::string> instructions;
    for (const std::string& name : named.keys()) {
      const PdfObject form = named[name];
      if (form["/Subtype"].text() != "/Form" || !form.is_stream() || seen.contains(form.number())) continue;
      if (!instructions) instructions = pdf_instructions(owner);
      if (!has_name(*instructions, name)) continue;
      seen.insert(form.number());
      waiting.push_back(form);
    }
  }
}

std::string pdf_instructions(const PdfObject& owner) {
  std::string all;
  for (const PdfObject& stream : instruction_streams(owner))
    all += stream.data(stream["/Filter"].items().size()).value_or("") + '\n';
  return all;
}

}  // namespace linewise
