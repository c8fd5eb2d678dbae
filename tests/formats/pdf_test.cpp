#include "primitives/formats/headers.hpp"
#include "tests/formats/specimen.hpp"
#include "tests/support/pdf_file.hpp"

namespace linewise::test {
namespace {

/// A page whose pictures or forms are named /I0, /I1 and so on.
std::string pdf_page(const std::string& keys, const std::string& content, const std::vector<std::string>& drawn = {}) {
  std::string names;
  for (size_t i = 0; i < drawn.size(); ++i) names += fmt::format("/I{} {} 0 R", i, 5 + i);
  std::vector<std::string> objects{
      "<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R]/Count 1>>",
      fmt::format("<</Type/Page/Parent 2 0 R{}/Contents 4 0 R/Resources<</XObject<<{}>>>>>>", keys, names), content};
  objects.insert(objects.end(), drawn.begin(), drawn.end());
  return pdf_of_objects(objects);
}

std::string pdf_picture(int width, int height, const std::string& data,
                        const std::string& keys = "/BitsPerComponent 8") {
  return pdf_stream(data,
                    fmt::format("/Subtype/Image/Width {}/Height {}/ColorSpace/DeviceGray{}", width, height, keys));
}

/// The data of a TIFF's only strip, which lies between its header and its directory.
std::string only_strip(const std::string& tiff) { return tiff.substr(8, integer_at(tiff, 4, 4, false) - 8); }

}  // namespace

TEST_CASE("a picture in a PDF that cannot be decoded is damage, in every encoding") {
  const Specimen specimen;
  const auto made = [&](const std::string& options) {
    specimen.make("convert a.pgm -define tiff:rows-per-strip=240 " + options + ":b");
    return options.ends_with("tif") ? only_strip(specimen.read("b")) : specimen.read("b");
  };
  const std::string fax = "1/Filter/CCITTFaxDecode/DecodeParms<</Columns 320/K ";
  const std::string g4 = made("-type Bilevel -compress Group4 tif");
  using namespace std::string_literals;
  const std::string size = "\0\0\1\x40\0\0\0\xF0\0\0\0\0\0\0\0\0"s;
  const std::string jbig2 = "\0\0\0\0\x30\0\1\0\0\0\x13"s + size + "\0\0\0\0\0\0\1\x26\0\1\0\0"s +
                            char((g4.size() + 18) >> 8) + char(g4.size() + 18) + size + "\0\1"s + g4;
  for (const auto& [keys, data] : std::vector<std::pair<std::string, std::string>>{
           {"8/Filter/DCTDecode", made("jpg")},
           {"8/Filter/FlateDecode", made("-define tiff:predictor=1 -compress Zip tif")},
           {"8/Filter/LZWDecode", made("-define tiff:predictor=1 -compress LZW tif")},
           {"8/Filter/JPXDecode", made("j2k")},
           {"8", made("gray")},
           {fax + "-1>>", g4},
           {fax + "0>>", made("-type Bilevel -compress Fax tif")},
           {"1/Filter/JBIG2Decode", jbig2}}) {
    const std::string all = "/BitsPerComponent " + keys;
    INFO(all);
    const auto file = [&](const std::string& bytes) {
      return ScanFile(specimen.write("a.pdf", pdf_page("/MediaBox[0 0 80 60]", pdf_stream("80 0 0 60 0 0 cm /I0 Do"),
                                                       {pdf_picture(320, 240, bytes, all)})));
    };
    const Scan whole = file(data).read(1, false, 287.5);
    CHECK(specimen.wrong_in(whole) == 0);
    CHECK(whole.warning.empty());
    const ScanFile cut = file(cut_short(data));
    CHECK(has(error_of([&] { cut.read(); }), "truncated or damaged"));
    if (keys == "8" || has(keys, "JPX")) continue;
    CHECK(has(file(spoilt(data)).read(1, false, 0, true).warning, "truncated or damaged"));
  }
}

TEST_CASE("Poppler's complaints count only if something is lost") {
  const Scratch scratch;
  const auto verdict = [&](const std::string& content, const std::vector<std::string>& drawn = {}) {
    std::string warning;
    const std::string path = scratch.write("a.pdf", pdf_page("/MediaBox[0 0 20 20]", content, drawn));
    const std::string error = error_of([&] { warning = read_scan(path).warning; });
    return std::string(has(error, "damaged") ? "damaged"
                       : !error.empty()      ? error
                       : warning.empty()     ? "whole"
                                             : "doubtful");
  };
  const std::string line = " 2 2 m 18 9 l S ";
  CHECK(verdict(pdf_stream("")) == "whole");
  CHECK(verdict(pdf_stream(line + "odd /G gs BT /F 9 Tf 3 Tr (Q) Tj ET" + line + "Q")) == "whole");
  CHECK(verdict(pdf_stream(line + "w")) == "whole");
  CHECK(verdict(pdf_stream(line + "Q" + line)) == "damaged");
  CHECK(verdict(pdf_stream(line + "1 l" + line)) == "damaged");
  CHECK(verdict(pdf_stream(line + "/Nameless Do")) == "doubtful");
  CHECK(verdict(pdf_stream("/Nameless Do")) == "damaged");
  CHECK(verdict(pdf_stream(line + "/I0 Do"), {"null"}) == "damaged");
  CHECK(verdict("null") == "damaged");
  using namespace std::string_literals;
  const std::string deflated = "\x78\x01\x01\x10\0\xEF\xFF"s + line;
  CHECK(verdict(pdf_stream(deflated, "/Filter/FlateDecode")) == "whole");
  CHECK(verdict(pdf_stream(deflated + "sum?", "/Filter/FlateDecode")) == "doubtful");
  CHECK(verdict(pdf_stream(cut_short(deflated), "/Filter/FlateDecode")) == "damaged");
  CHECK(verdict(pdf_stream(line + "/I0 Do"),
                {pdf_stream(cut_short(deflated), "/Subtype/Form/BBox[0 0 20 20]/Filter/FlateDecode")}) == "damaged");
}

TEST_CASE("a PDF's scan keeps its resolution in strips, in tiles, and with a unit of the page's own") {
  const Scratch scratch;
  for (const auto& [columns, rows, unit] : {std::array{1, 1, 2}, {1, 8, 1}, {4, 4, 3}}) {
    const int width = 640 / columns;
    const int height = 480 / rows;
    const double scale = 72.0 / 600 / unit;
    std::string content = fmt::format("{0} 0 0 {0} 0 0 cm", scale);
    std::vector<std::string> pieces;
    for (int i = 0; i < columns * rows; ++i) {
      content +=
          fmt::format(" q {} 0 0 {} {} {} cm /I{} Do Q", width, height, i % columns * width, i / columns * height, i);
      pieces.push_back(pdf_picture(width, height, std::string(width * height, '\xEE')));
    }
    const std::string keys = fmt::format("/MediaBox[0 0 {} {}]/UserUnit {}", 640 * scale, 480 * scale, unit);
    const Scan scan = read_scan(scratch.write("a.pdf", pdf_page(keys, pdf_stream(content), pieces)));
    CHECK(std::pair(scan.grey.width(), scan.grey.height()) == std::pair(640, 480));
    CHECK(scan.dpi == doctest::Approx(600).epsilon(0.001));
  }
}

TEST_CASE("a PDF's words lie where they are drawn, whatever the page's unit") {
  const Scratch scratch;
  const ScanFile file(scratch.write(
      "a.pdf",
      pdf_of_objects({"<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R]/Count 1>>",
                      "<</Type/Page/Parent 2 0 R/MediaBox[0 0 72 36]/UserUnit 2/Contents 4 0 R/Resources<</Font"
                      "<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>",
                      pdf_stream("BT /F 9 Tf 36 9 Td (M8) Tj ET")})));
  CHECK(file.read().grey.width() == 600);
  CHECK(file.text_layer(1, 300).at(0).box.low.x == doctest::Approx(300));
}

TEST_CASE("a PDF page that is too large for Poppler is refused") {
  const Scratch scratch;
  const std::string path = scratch.write("a.pdf", pdf_page("/MediaBox[0 0 6480 6480]", pdf_stream("")));
  CHECK(has(error_of([&] { read_scan(path, true); }), "27000 x 27000 px, too large for Poppler"));
}

}  // namespace linewise::test
