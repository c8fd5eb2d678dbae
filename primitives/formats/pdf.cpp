// PDF by running Poppler's programs, which keeps their licence, and their crashes, out of this one.
#include <fmt/core.h>

#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <iterator>
#include <set>
#include <sstream>

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/pdf_complaints.hpp"
#include "primitives/formats/pdf_streams.hpp"
#include "primitives/support/process.hpp"

namespace linewise {
namespace {

using Words = std::vector<std::string>;

Finished poppler(Words command, std::string_view bytes, size_t page = 0) {
  if (page > 0) command.insert(command.end(), {"-f", std::to_string(page), "-l", std::to_string(page)});
  command.emplace_back("/dev/stdin");
  if (command.front() == "pdftotext") command.emplace_back("-");
  Finished done = run_program(command, bytes);
  if (done.status == kNotFound)
    throw Undecodable{fmt::format("reading PDF needs {}; install poppler-utils", command.front())};
  if (done.status != 0)
    throw Undecodable{done.err.find("password") != std::string::npos ? "this PDF needs a password" : ""};
  return done;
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

/// A picture as it is drawn on a page.
struct PdfPicture {
  bool mask = false;  ///< It belongs to the picture before it.
  Point pixels;
  int samples = 1;
  int object = 0;  ///< Zero if it lies among the page's instructions.
  int generation = 0;
  Point ppi;

  double square_inches() const { return ppi.x * ppi.y > 0 ? pixels.x * pixels.y / (ppi.x * ppi.y) : 0; }
};

// Poppler takes no notice of a page's own unit. So all that it is told, and tells, is in inches of 72 such units.
double user_unit(const PdfObject& page) {
  constexpr double kLargest = 75'000;
  const double unit = page["/UserUnit"].value(1);
  return unit > 0 && unit <= kLargest ? unit : 1;
}

std::vector<PdfPicture> pictures_on(std::string_view bytes, size_t page) {
  std::vector<PdfPicture> pictures;
  for (const Words& row : table_of(poppler({"pdfimages", "-list"}, bytes, page).out)) {
    if (row.size() < 15 || row[0] == "page") continue;
    const auto whole = [&](size_t i) { return static_cast<int>(std::clamp(leading_number(row[i]), 0.0, 1e9)); };
    pictures.push_back({row[2] == "smask" || row[2] == "mask",
                        {leading_number(row[3]), leading_number(row[4])},
                        whole(6),
                        whole(10),
                        whole(11),
                        {leading_number(row[row.size() - 4]), leading_number(row[row.size() - 3])}});
  }
  return pictures;
}

/// Pictures of one resolution: a scan, or its strips or tiles.
struct Mosaic {
  Point ppi;
  double pixels = 0;
  double square_inches = 0;
  double longest = 0;  ///< The longest side of any, in pixels.
  std::set<int> objects;
  size_t count = 0;

  void add(const PdfPicture& picture) {
    pixels += picture.pixels.x * picture.pixels.y;
    square_inches += picture.square_inches();
    longest = std::max({longest, picture.pixels.x, picture.pixels.y});
    objects.insert(picture.object);
    ++count;
  }
};

/// Each picture alone, and then those that belong together.
std::vector<Mosaic> mosaics_of(const std::vector<PdfPicture>& pictures) {
  constexpr double kAlike = 0.02;
  constexpr size_t kMostKinds = 100;
  std::vector<Mosaic> alone;
  std::vector<Mosaic> joined;
  for (const PdfPicture& picture : pictures) {
    alone.emplace_back(Mosaic{picture.ppi}).add(picture);
    if (picture.mask) continue;
    const auto alike = std::find_if(joined.begin(), joined.end(), [&](const Mosaic& own) {
      return distance(own.ppi, picture.ppi) <= kAlike * picture.ppi.x + 1;
    });
    if (alike != joined.end()) {
      alike->add(picture);
    } else if (joined.size() < kMostKinds) {
      joined.push_back(alone.back());
    }
  }
  // One picture over and over is a pattern.
  std::copy_if(joined.begin(), joined.end(), std::back_inserter(alone),
               [](const Mosaic& own) { return own.count > 1 && (own.objects.size() > 1 || own.objects.contains(0)); });
  return alone;
}

/// That of pictures which cover most of the page and are fine enough to be a scan; else `usual`.
double resolution_for(const std::vector<PdfPicture>& pictures, Point inches, double usual) {
  constexpr double kFewestPixels = 2e5;
  constexpr double kNearlyAll = 0.9;
  const double page = inches.x * inches.y;
  const double side = std::max(inches.x, inches.y);
  double finest = 0;
  for (const Mosaic& own : mosaics_of(pictures)) {
    const double ppi = std::max(own.ppi.x, own.ppi.y);
    // Coarse pieces on part of a page are more often a shaded view among lines than a scan.
    if (own.pixels < kFewestPixels || own.square_inches < (own.count > 1 && ppi < usual ? kNearlyAll : 0.5) * page)
      continue;
    // Poppler rounds a picture's far edges outwards, so one that fills the page stays as it is only if drawn a little
    // small.
    const double exact = ((own.count > 1 ? std::round(side * std::sqrt(own.pixels / page)) : own.longest) - 0.4) / side;
    finest = std::max(finest, std::abs(exact - ppi) < 1 ? exact : ppi);
  }
  return finest > 0 ? finest : usual;
}

Point page_inches(std::string_view bytes, size_t page) {
  Point inches;
  for (const Words& row : table_of(poppler({"pdfinfo"}, bytes, page).out)) {
    if (row.size() >= 6 && row[0] == "Page" && row[2] == "size:")
      inches = Point{leading_number(row[3]), leading_number(row[5])} / 72;
  }
  return inches;
}

/// Whether pictures cover most of the page. A scan may come in strips.
bool is_pictured(std::string_view bytes, size_t page) {
  double covered = 0;
  for (const PdfPicture& picture : pictures_on(bytes, page)) covered += picture.mask ? 0 : picture.square_inches();
  if (covered == 0) return false;
  const Point inches = page_inches(bytes, page);
  return covered >= 0.5 * inches.x * inches.y;
}

/// Poppler counts the bytes of a page in an `int`, and draws a single pixel if they are more.
void check_drawable(Point pixels, double dpi, bool in_colour) {
  constexpr double kMostBytes = std::numeric_limits<int>::max();
  const double most = kMostBytes / (in_colour ? 3 : 1);
  check_size(pixels.x, pixels.y);
  if (std::ceil(pixels.x + 3) * std::ceil(pixels.y + 3) > most)
    throw Undecodable{
        fmt::format("at {:.0f} dpi it is {:.0f} x {:.0f} px, too large for Poppler, whose limit is {:.0f} "
                    "megapixels{}; give a lower --dpi",
                    dpi, pixels.x, pixels.y, std::floor(most / 1e6), in_colour ? " in colour" : "")};
}

void check_streams(const PdfObject& page, const std::vector<PdfPicture>& pictures, Decoding& decoding) {
  check_pdf_drawing(page, decoding);
  std::set<int> seen{0};
  for (const PdfPicture& picture : page.is_null() ? std::vector<PdfPicture>() : pictures) {
    if (!picture.mask && seen.insert(picture.object).second)
      check_pdf_picture(page.numbered(picture.object, picture.generation), picture.samples, decoding);
  }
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
    side = leading_number(line.substr(at + 2, text - at));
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
  const std::string resolution = fmt::format("{}", dpi * user_unit(PdfObject::page(bytes, page)));
  std::istringstream lines(
      poppler({"pdftotext", "-raw", "-bbox", "-cropbox", "-enc", "UTF-8", "-r", resolution}, bytes, page).out);
  for (std::string line; std::getline(lines, line);) {
    if (std::optional<LayerWord> word = word_in(line)) words.push_back(std::move(*word));
  }
  return words;
}

// A title could pose as one of these lines, but the true one comes later.
size_t pdf_pages(std::string_view bytes) {
  double count = 0;
  for (const Words& row : table_of(poppler({"pdfinfo"}, bytes).out))
    count = row.size() == 2 && row[0] == "Pages:" ? leading_number(row[1]) : count;
  if (!(count >= 1)) throw Undecodable{};
  return static_cast<size_t>(std::min(count, 1e9));
}

Scan render_pdf(std::string_view bytes, size_t page, double dpi, Decoding& decoding) {
  constexpr double kUsualDpi = 300;
  const PdfObject objects = PdfObject::page(bytes, page);
  const double unit = user_unit(objects);
  const Point inches = page_inches(bytes, page);
  const std::vector<PdfPicture> pictures = pictures_on(bytes, page);
  if (dpi <= 0) dpi = resolution_for(pictures, inches, kUsualDpi * unit) / unit;
  check_drawable(inches * (dpi * unit), dpi, decoding.in_colour);
  check_streams(objects, pictures, decoding);
  Words command{"pdftoppm", "-cropbox", "-r", fmt::format("{}", dpi * unit)};
  if (!decoding.in_colour) command.emplace_back("-gray");
  const Finished drawn = poppler(command, bytes, page);
  if (drawn.out.size() < 3) throw Undecodable{};
  Scan scan = decode_pnm(drawn.out, decoding);
  if (scan.grey.width() + scan.grey.height() < (inches.x + inches.y) * dpi * unit / 2)
    throw Undecodable{"the page is too large for the memory that Poppler could get; give a lower --dpi"};
  const bool unchecked = std::any_of(pictures.begin(), pictures.end(), [&](const PdfPicture& picture) {
    return objects.is_null() || picture.object == 0;
  });
  weigh_complaints(drawn.err, objects, scan, unchecked, decoding);
  set_resolution(scan, dpi, dpi);
  return scan;
}

}  // namespace linewise
