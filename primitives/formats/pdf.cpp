// PDF by running Poppler's programs, which keeps their licence, and their crashes, out of this one.
#include <fmt/core.h>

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

}  // namespace

// A title could pose as one of these lines, but the true one comes later.
size_t pdf_pages(std::string_view bytes) {
  double count = 0;
  for (const Words& row : table_of(poppler({"pdfinfo"}, bytes)))
    count = row.size() == 2 && row[0] == "Pages:" ? number_in(row[1]) : count;
  if (!(count >= 1)) throw Undecodable{};
  return static_cast<size_t>(std::min(count, 1e9));
}

Scan render_pdf(std::string_view bytes, size_t page, double dpi, bool in_colour) {
  Point inches;
  for (const Words& row : table_of(poppler({"pdfinfo"}, bytes, page))) {
    if (row.size() >= 6 && row[0] == "Page" && row[2] == "size:")
      inches = Point{number_in(row[3]), number_in(row[5])} / 72;
  }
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
