#include <doctest/doctest.h>
#include <leptonica/allheaders.h>

#include "tests/support/canvas.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

using namespace std::string_literals;

/// A 70 x 40 picture with a black square in its top left corner, at 200 dpi.
std::string picture(int format, int depth) {
  PIX* pix = pixCreate(70, 40, depth);
  pixSetBlackOrWhite(pix, L_SET_WHITE);
  pixRasterop(pix, 0, 0, 16, 16, depth == 1 ? PIX_SET : PIX_CLR, nullptr, 0, 0);
  pixSetResolution(pix, 200, 200);
  l_uint8* data = nullptr;
  size_t size = 0;
  pixWriteMem(&data, &size, pix, format);
  std::string bytes(reinterpret_cast<char*>(data), size);
  lept_free(data);
  pixDestroy(&pix);
  return bytes;
}

bool dark(const Scan& scan, int x, int y) { return scan.grey.empty() ? scan.bits.at(x, y) : scan.grey.at(x, y) < 100; }

const std::vector<std::pair<int, int>> kFormats{
    {IFF_PNG, 1},        {IFF_PNG, 8},  {IFF_PNG, 16},    {IFF_PNG, 32},      {IFF_JFIF_JPEG, 8},
    {IFF_JFIF_JPEG, 32}, {IFF_TIFF, 8}, {IFF_TIFF_G4, 1}, {IFF_TIFF_LZW, 32}, {IFF_BMP, 1},
    {IFF_BMP, 32},       {IFF_PNM, 1},  {IFF_PNM, 8},     {IFF_PNM, 32}};

}  // namespace

TEST_CASE("every format and depth decodes to the same picture, whatever the file is called") {
  const Scratch scratch;
  for (const auto& kind : kFormats) {
    CAPTURE(kind.first);
    CAPTURE(kind.second);
    const Scan scan = read_scan(scratch.write("picture.dat", picture(kind.first, kind.second)));
    CHECK(dark(scan, 14, 14));
    CHECK_FALSE(dark(scan, 18, 14));
    CHECK_FALSE(dark(scan, 66, 36));
    CHECK(scan.dpi == (kind.first == IFF_PNM ? 0 : 200));
  }
}

TEST_CASE("a truncated file of any format is refused by name") {
  const Scratch scratch;
  for (const auto& kind : kFormats) {
    CAPTURE(kind.first);
    CAPTURE(kind.second);
    const std::string whole = picture(kind.first, kind.second);
    for (const size_t kept : {size_t{5}, whole.size() / 2, whole.size() * 4 / 5}) {
      const std::string path = scratch.write("cut", whole.substr(0, kept));
      const std::string error = error_of([&] { read_scan(path); });
      CHECK(error.starts_with(path + ": error: cannot decode"));
    }
  }
}

TEST_CASE("plain bits need no spaces, and deep samples are scaled") {
  const Scratch scratch;
  const Scan bits = read_scan(scratch.write("a.pbm", "P1 # a comment\n3 2\n100\n0 1\n1"));
  CHECK(std::vector{dark(bits, 0, 0), dark(bits, 1, 0), dark(bits, 0, 1), dark(bits, 2, 1)} ==
        std::vector{true, false, false, true});
  const Scan deep = read_scan(scratch.write("a.pgm", "P5 2 1 1023\n\x03\xFF\x01\x00"s));
  CHECK(deep.grey.at(0, 0) == 255);
  CHECK(deep.grey.at(1, 0) == 64);
}

TEST_CASE("a size beyond the limits is refused from the header") {
  const Scratch scratch;
  std::string jpeg = picture(IFF_JFIF_JPEG, 8);
  jpeg.replace(jpeg.find("\xFF\xC0") + 5, 4, "\xFD\xE8\xFD\xE8");
  const std::string tiff =
      "II*\0\x08\0\0\0\x04\0"
      "\0\x01\x04\0\x01\0\0\0\xE8\xFD\0\0\x01\x01\x04\0\x01\0\0\0\xE8\xFD\0\0"
      "\x11\x01\x04\0\x01\0\0\0\x08\0\0\0\x17\x01\x04\0\x01\0\0\0\x08\0\0\0\0\0\0\0"s;
  for (const std::string& bytes :
       {"P4 65000 65000\n"s, jpeg, tiff, picture(IFF_BMP, 1).replace(18, 8, "\xE8\xFD\0\0\xE8\xFD\0\0"s)})
    CHECK(has(error_of([&] { read_scan(scratch.write("large", bytes)); }),
              "it is 65000 x 65000 px; the limits are 2500 megapixels"));
}

TEST_CASE("a JPEG is turned as its Exif tag says") {
  const Scratch scratch;
  const std::vector<std::pair<bool, bool>> right_and_bottom{{false, false}, {true, false}, {true, true}, {false, true},
                                                            {false, false}, {true, false}, {true, true}, {false, true}};
  for (char orientation = 1; orientation <= 8; ++orientation) {
    CAPTURE(int(orientation));
    const std::string exif =
        "\xFF\xE1\0\x22"s + "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"s + orientation + "\0\0\0\0\0\0"s;
    const Scan scan = read_scan(scratch.write("turned.jpg", picture(IFF_JFIF_JPEG, 8).insert(2, exif)));
    CHECK(scan.grey.width() == (orientation >= 5 ? 40 : 70));
    const auto [right, bottom] = right_and_bottom[orientation - 1];
    CHECK(dark(scan, right ? scan.grey.width() - 5 : 5, bottom ? scan.grey.height() - 5 : 5));
  }
}

}  // namespace linewise::test
