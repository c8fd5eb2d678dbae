// PDF by running Poppler's programs, which keeps their licence, and their crashes, out of this one.
#include <fmt/core.h>

#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <iterator>
#include <sstream>

#include "primitives/formats/decoding.hpp"
#include "primitives/support/process.hpp"

namespace linewise {
namespace {

using Words = std::vector<std::string>;

std::string poppler(Words command, std::string_view bytes, size_t page = 0) {
  if (page > 0) command.insert(command.end(), {"-f", std::to_string(page), "-l", std::to_string(page)});
  command.emplace_back("/dev/stdin");
  if (command.front() == "pdftotext") command.emplace_back("-");
  Finished done = run_program(command, bytes);
  if (done.status == kNotFound)
    throw Undecodable{fmt::format("reading PDF needs {}; install poppler-utils", command.front())};
  if (done.status != 0)
    throw Undecodable{done.err.find("password") != std::string::npos ? "this PDF needs a password" : ""};
  return std::move(done.out);
}

std::vector<Words> table_of(const std::string& text) {
  std::vector<Words> rows;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    rows.emplace_back(std::istream_iterator<std::string>(words), std::istream_iterator<std::string>());
  }
  return rows;
}

double number_in(const std::string& word) { return std::strtod(word.c_str(), nullptr); }

/// That of a picture which covers most of the page and is fine enough to be a scan; else zero.
double scanned_resolution(std::string_view bytes, size_t page, Point inches) {
  double finest = 0;
  for (const Words& row : table_of(poppler({"pdfimages", "-list"}, bytes, page))) {
    if (row.size() < 15) continue;
    const double pixels = number_in(row[3]) * number_in(row[4]);
    const Point ppi{number_in(row[row.size() - 4]), number_in(row[row.size() - 3])};
    if (pixels < 2e5 || pixels < 0.5 * inches.x * inches.y * ppi.x * ppi.y) continue;
    // Poppler rounds a picture's far edges outwards, so one that fills the page stays as it is only if drawn a little
    // small.
    const double exact = (std::max(number_in(row[3]), number_in(row[4])) - 0.4) / std::max(inches.x, inches.y);
    finest = std::max(finest, std::abs(exact - std::max(ppi.x, ppi.y)) < 1 ? exact : std::max(ppi.x, ppi.y));
  }
  return finest;
}

Point page_inches(std::string_view bytes, size_t page) {
  Point inches;
  for (const Words& row : table_of(poppler({"pdfinfo"}, bytes, page))) {
    if (row.size() >= 6 && row[0] == "Page" && row[2] == "size:")
      inches = Point{number_in(row[3]), number_in(row[5])} / 72;
  }
  return inches;
}

/// Whether pictures cover most of the page. A scan may come in strips.
bool is_pictured(std::string_view bytes, size_t page) {
  double covered = 0;
  for (const Words& row : table_of(poppler({"pdfimages", "-list"}, bytes, page))) {
    if (row.size() < 15 || row[2] == "smask" || row[2] == "mask") continue;
    const double density = number_in(row[row.size() - 4]) * number_in(row[row.size() - 3]);
    if (density > 0) covered += number_in(row[3]) * number_in(row[4]) / density;
  }
  if (covered == 0) return false;
  const Point inches = page_inches(bytes, page);
  return covered >= 0.5 * inches.x * inches.y;
}

/// From a line such as `<word xMin="1" yMin="2" xMax="3" yMax="4">A&amp;B</word>`.
std::optional<LayerWord> word_in(const std::string& line) {
  const size_t open = line.find("<word ");
  const size_t text = line.find('>', open);
  const size_t close = line.rfind("</word>");
  if (open == std::string::npos || close == std::string::npos || text >= close) return std::nullopt;
  std::array<double, 4> sides{};
  size_t at = open;
  for (double& side : sides) {
    at = line.find("=\"", at + 1);
    if (at >= text) return std::nullopt;
    side = number_in(line.substr(at + 2, text - at));
    if (!(std::abs(side) < 2 * kLongestSide)) return std::nullopt;
  }
  LayerWord word{{}, line.substr(text + 1, close - text - 1)};
  word.box.add(Point{sides[0], sides[1]});
  word.box.add(Point{sides[2], sides[3]});
  for (const auto& [name, character] :
       {std::pair("&lt;", "<"), {"&gt;", ">"}, {"&quot;", "\""}, {"&apos;", "'"}, {"&amp;", "&"}})
    boost::replace_all(word.text, name, character);
  return word;
}

}  // namespace

std::vector<LayerWord> pdf_words(std::string_view bytes, size_t page, double dpi) {
  std::vector<LayerWord> words;
  if (is_pictured(bytes, page)) return words;
  std::istringstream lines(
      poppler({"pdftotext", "-raw", "-bbox", "-cropbox", "-enc", "UTF-8", "-r", fmt::format("{}", dpi)}, bytes, page));
  for (std::string line; std::getline(lines, line);) {
    if (std::optional<LayerWord> word = word_in(line)) words.push_back(std::move(*word));
  }
  return words;
}

// A title could pose as one of these lines, but the true one comes later.
size_t pdf_pages(std::string_view bytes) {
  double count = 0;
  for (const Words& row : table_of(poppler({"pdfinfo"}, bytes)))
    count = row.size() == 2 && row[0] == "Pages:" ? number_in(row[1]) : count;
  if (!(count >= 1)) throw Undecodable{};
  return static_cast<size_t>(std::min(count, 1e9));
}

Scan render_pdf(std::string_view bytes, size_t page, double dpi, bool in_colour) {
  const Point inches = page_inches(bytes, page);
  if (dpi <= 0) dpi = scanned_resolution(bytes, page, inches);
  if (dpi <= 0) dpi = 300;
  check_size(inches.x * dpi, inches.y * dpi);
  Words command{"pdftoppm", "-cropbox", "-r", fmt::format("{}", dpi)};
  if (!in_colour) command.emplace_back("-gray");
  const std::string picture = poppler(command, bytes, page);
  if (picture.size() < 3) throw Undecodable{};
  Scan scan = decode_pnm(picture, in_colour);
  set_resolution(scan, dpi, dpi);
  return scan;
}

}  // namespace linewise
