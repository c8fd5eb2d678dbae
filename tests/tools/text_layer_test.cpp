#include "primitives/lettering/text_layer.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <boost/algorithm/string/replace.hpp>

#include "primitives/lettering/collation.hpp"
#include "primitives/text/skeletons.hpp"
#include "tests/support/pdf_file.hpp"
#include "tests/support/result.hpp"

namespace linewise::test {
namespace {

using Source = LetteredRow::Source;

/// Path operators for a text in plain strokes, with capitals of this height.
std::string stroked(const std::string& text, Point start, double height) {
  std::string path = fmt::format("{} w 1 J 1 j ", height / 9);
  for (const std::vector<Point>& stroke : lettering_strokes(text)) {
    for (size_t i = 0; i < stroke.size(); ++i)
      path += fmt::format("{:.2f} {:.2f} {} ", start.x + stroke[i].x * height, start.y - stroke[i].y * height,
                          i == 0 ? 'm' : 'l');
  }
  return path + "S\n";
}

std::string shown(const std::string& text, Point start, double degrees = 0, const std::string& state = "") {
  const Point way = unit_at(degrees * kDegree);
  return fmt::format("q BT /F 10 Tf {4} {0:.4f} {1:.4f} {2:.4f} {0:.4f} {3} Tm ({5}) Tj ET Q\n", way.x, way.y, -way.y,
                     fmt::format("{} {}", start.x, start.y), state, text);
}

/// It looks like one text, and the layer has another.
std::string posing(const std::string& looks, const std::string& layer, Point start) {
  return fmt::format("BT /F 10 Tf {} {} Td /Span <</ActualText ({})>> BDC ({}) Tj EMC ET\n", start.x, start.y, layer,
                     looks);
}

/// A page of 200 by 150 points. Its font F is Helvetica, and in S the letter n is a diameter sign.
std::string pdf_with(const std::string& content, const std::string& more = "") {
  const std::string sign_font =
      "<</Type/Font/Subtype/Type3/FontBBox[0 -200 1000 900]/FontMatrix[.001 0 0 .001 0 0]/FirstChar 110/LastChar "
      "110/Widths[850]/Encoding<</Differences[110/n]>>/CharProcs<</n 7 0 R>>>>";
  const std::vector<std::string> objects{
      "<</Type/Catalog/Pages 2 0 R>>",
      "<</Type/Pages/Kids[3 0 R]/Count 1>>",
      fmt::format(
          "<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 150]{}/Contents 4 0 R/Resources<</Font<</F 5 0 R/S 6 0 R>>>>>>",
          more),
      pdf_stream(content),
      "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>",
      sign_font,
      pdf_stream("850 0 d0 " + stroked("⌀", {40, 0}, 700))};
  return pdf_of_objects(objects);
}

/// The rows of a page, after `spoil` has had its way with those that the finder gave.
std::vector<LetteredRow> rows_of_pdf(
    const std::string& pdf, double dpi = 300,
    const std::function<void(std::vector<LetteredRow>&, const Sheet&, TextReader&)>& spoil = {}) {
  const Scratch scratch;
  const ScanFile file(scratch.write("a.pdf", pdf));
  Sheet sheet = prepare_sheet(file.read(1, false, dpi));
  sheet.text_layer = file.text_layer(1, dpi);
  TextReader reader;
  std::vector<LetteredRow> rows = find_lettering(sheet, reader).rows;
  if (spoil) spoil(rows, sheet, reader);
  take_text_layer(rows, sheet, reader);
  std::erase_if(rows, [](const LetteredRow& row) { return row.presence < 0.5; });
  return rows;
}

/// Their texts, sorted, with a star for those that the document vouches for. A sign may stand apart.
std::string told(const std::vector<LetteredRow>& rows) {
  std::vector<std::string> texts;
  for (const LetteredRow& row : rows) {
    texts.push_back(row.forwards.best().text + (row.source == Source::Document ? "*" : ""));
    boost::replace_all(texts.back(), "⌀ ", "⌀");
    if (row.source == Source::Document) CHECK(row.forwards.certainty() > 0.9);
  }
  std::sort(texts.begin(), texts.end());
  return fmt::format("{}", fmt::join(texts, " | "));
}

const std::string kThreeWays =
    shown("12.5 THRU", {40, 110}) + shown("R&D <1>", {60, 40}, 90) + shown("R6.35", {100, 50}, 30);

}  // namespace

TEST_CASE("a PDF's text bears out rows at any angle, on a page that is turned or cropped, at any resolution") {
  const std::string expected = "12.5 THRU* | R&D <1>* | R6.35*";
  CHECK(told(rows_of_pdf(pdf_with(kThreeWays))) == expected);
  CHECK(told(rows_of_pdf(pdf_with(kThreeWays, "/Rotate 90/CropBox[25 10 190 130]"), 211.5)) == expected);
  CHECK(told(rows_of_pdf(pdf_with(kThreeWays, "/Rotate 180/CropBox[25 10 190 130]"))) == expected);
}

TEST_CASE("the picture's signs stay, whether a symbol font or strokes draw them") {
  const std::string content = "BT /S 10 Tf 30 110 Td (n) Tj /F 10 Tf (25.4) Tj ET\n" + stroked("⌀", {30, 70}, 7) +
                              shown("18.2", {39, 70}) + posing("40\\2610.1", "40`0.1", {30, 30});
  CHECK(told(rows_of_pdf(pdf_with(content))) == "40±0.1* | ⌀18.2* | ⌀25.4*");
  const auto miss_all = [](std::vector<LetteredRow>& rows, const Sheet&, TextReader&) { rows.clear(); };
  CHECK(told(rows_of_pdf(pdf_with(content), 300, miss_all)) == "40±0.1* | ⌀18.2* | ⌀25.4*");
}

TEST_CASE("text in strokes is read from the picture, and hidden, white or covered text does not appear") {
  const std::string content = stroked("STEEL", {20, 120}, 7) + shown("BRASS", {20, 120}, 0, "3 Tr") +
                              shown("SECRET", {100, 120}, 0, "3 Tr") + shown("WHITE", {20, 80}, 0, "1 g") +
                              "0.5 w 10 83 m 190 83 l S\n" + shown("25.0", {20, 40}) + "q 1 g 10 30 80 25 re f Q\n" +
                              shown("35.0", {20, 40});
  CHECK(told(rows_of_pdf(pdf_with(content))) == "35.0* | STEEL");
}

TEST_CASE("a speck that the picture reads between two close words is no character") {
  const RowPlace place{{0, 0}, 0, 100, 20};
  const Transcript picture{{{"AB'CD", 0.9, {0.12, 0.35, 0.5, 0.65, 0.88}}}, {{-50, 0}, {50, 0}}};
  CHECK(collate(place, picture, {{0, {"A", "B"}, {-50, -4}}, {1, {"C", "D"}, {4, 50}}}).transcript.best().text ==
        "AB CD");
  CHECK(collate(place, picture, {{0, {"A", "B"}, {-50, -12}}, {1, {"C", "D"}, {12, 50}}}).transcript.best().text ==
        "AB'CD");
}

TEST_CASE("where the layer and a plain picture differ, both readings stay") {
  const std::vector<LetteredRow> rows = rows_of_pdf(pdf_with(posing("135.0", "185.0", {50, 70})));
  REQUIRE(rows.size() == 1);
  CHECK(rows[0].source == Source::Picture);
  std::map<std::string, double> chances;
  for (const Transcript::Option& option : rows[0].forwards.options) chances[option.text] = option.chance;
  CHECK(chances["135.0"] > 0.2);
  CHECK(chances["185.0"] > 0.2);
}

TEST_CASE("the layer adds rows that the finder missed, and lengthens those that it cut short") {
  const auto miss_all = [](std::vector<LetteredRow>& rows, const Sheet&, TextReader&) { rows.clear(); };
  CHECK(told(rows_of_pdf(pdf_with(kThreeWays), 300, miss_all)) == "12.5 THRU* | R&D <1>* | R6.35*");
  const auto cut = [](std::vector<LetteredRow>& rows, const Sheet& sheet, TextReader& reader) {
    for (LetteredRow& row : rows) {
      row.place.length /= 2;
      row.forwards = reader.transcribe(sheet, row.place);
    }
  };
  CHECK(told(rows_of_pdf(pdf_with(kThreeWays), 300, cut)) == "12.5 THRU* | R&D <1>* | R6.35*");
}

TEST_CASE("the layer joins the pieces of one line, and parts a row that runs across two") {
  const auto rows_at = [](const std::vector<RowPlace>& places) {
    return [places](std::vector<LetteredRow>& rows, const Sheet& sheet, TextReader& reader) {
      rows.clear();
      for (const RowPlace& place : places) rows.push_back({place, 1, reader.transcribe(sheet, place)});
    };
  };
  // At 288 dpi a point is four pixels.
  const auto halves = rows_at({{{199, 146}, 0, 74, 29}, {{304, 146}, 0, 106, 29}});
  CHECK(told(rows_of_pdf(pdf_with(shown("12.5 THRU", {40, 110})), 288, halves)) == "12.5 THRU*");
  const auto tilted = rows_at({{{193, 146}, 16 * kDegree, 64, 32}});
  CHECK(told(rows_of_pdf(pdf_with(shown("308", {40, 110})), 288, tilted)) == "308*");
  const auto askew = rows_at({{{268, 136}, -9 * kDegree, 216, 32}});
  CHECK(told(rows_of_pdf(pdf_with(shown("25.00", {40, 110}) + shown("+0.20", {69, 115})), 288, askew)) ==
        "+0.20* | 25.00*");
}

TEST_CASE("a layer that is mostly rubbish counts for nothing, and so does that of a scan") {
  std::string rubbish = posing("48", "43", {120, 60});
  double y = 0;
  for (const char* text : {"PLATE", "STEEL", "SCALE", "DRAWN"}) rubbish += posing(text, "#qz$k", {20, y += 28});
  CHECK(told(rows_of_pdf(pdf_with(rubbish))) == "48 | DRAWN | PLATE | SCALE | STEEL");

  const Scratch scratch;
  scratch.write("drawn.pdf", pdf_with(shown("135.0", {50, 70})));
  const std::string pixels = scratch.shell("pdftoppm -gray -r 216 drawn.pdf | tail -c 270000").out;
  const std::string picture = fmt::format("q 200 0 0 150 0 0 cm BI /W 600 /H 450 /CS /G /BPC 8 ID {} EI Q\n", pixels);
  const std::vector<LetteredRow> rows = rows_of_pdf(pdf_with(picture + shown("185.0", {50, 70}, 0, "3 Tr")));
  REQUIRE(told(rows) == "135.0");
  CHECK(rows[0].forwards.certainty() > 0.9);
}

TEST_CASE("rules see a row's source, and a pdftotext that fails does not lose the sheet") {
  const Scratch scratch;
  scratch.write("a.pdf", pdf_with(posing("I0.5", "10.5", {50, 70})));
  scratch.write("pack/a.rules", R"(object row(source: symbol, again: string)
    ruleset s { rule r when a: lettering where a.presence > 0.5
                then make row(source: a.source, again: read_words(a, direction(a)).text) at a })");
  const auto properties = [&](const std::string& before) {
    return features(scratch.shell(before + "linewise run a.pdf --rules pack").out, "row").at(0)["properties"];
  };
  CHECK(properties("")["source"] == "document");
  CHECK(properties("")["again"] == "10.5");
  scratch.write("bin/pdftotext", "#!/bin/sh\nexit 1\n");
  CHECK(properties("chmod +x bin/pdftotext; PATH=$PWD/bin:$PATH ")["source"] == "picture");
}

}  // namespace linewise::test
