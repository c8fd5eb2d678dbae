// Files that are whole, in the forms that programs give them.
#include "tests/formats/specimen.hpp"

namespace linewise::test {
namespace {

using namespace std::string_literals;

std::string little_endian(std::initializer_list<uint32_t> words) {
  std::string bytes;
  for (const uint32_t word : words) {
    for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift);
  }
  return bytes;
}

/// A BMP that is four pixels wide. `table` is its palette or its masks.
std::string bmp_of(int height, uint32_t depth, uint32_t compression, const std::string& table,
                   const std::string& data) {
  return "BM" +
         little_endian({0, 0, uint32_t(54 + table.size()), 40, 4, uint32_t(height), depth << 16 | 1, compression,
                        uint32_t(data.size()), 0, 0, 0, 0}) +
         table + data;
}

std::string as_marks(const Scan& scan) {
  std::string marks;
  for (int y = 0; y < scan.grey.height(); ++y) {
    for (int x = 0; x < scan.grey.width(); ++x) marks += is_ink(scan, x, y) ? '#' : '.';
    marks += '|';
  }
  return marks;
}

}  // namespace

TEST_CASE("JPEG 2000 and WebP are read") {
  const Specimen specimen;
  const std::string clear =
      "convert a.pgm -transparent white -background black -alpha background -type TrueColorAlpha ";
  specimen.check_same({"convert a.pgm jp2:b", "convert a.pgm -type TrueColor -depth 12 j2k:b", clear + "jp2:b",
                       "convert a.pgm -define webp:lossless=true webp:b", "convert a.pgm webp:b", clear + "webp:b"});
  const Scan placed =
      read_scan(specimen.make("gdal_translate -q -mo TIFFTAG_XRESOLUTION=400 -mo TIFFTAG_YRESOLUTION=400 -mo "
                              "TIFFTAG_RESOLUTIONUNIT=2 -ot Int16 "
                              "-co BLOCKXSIZE=128 -co BLOCKYSIZE=128 a.pgm b.jp2",
                              "b.jp2"));
  CHECK(specimen.wrong_in(placed) == 0);
  CHECK(placed.dpi == 400);
  for (const char* name : {"a.JP2", "a.j2k", "a.webp"}) CHECK(is_scan_file(specimen.write(name, "")));
}

TEST_CASE("a BMP is read whatever its header, depth and packing") {
  const Specimen specimen;
  specimen.check_same(
      {"convert a.pgm -type TrueColor bmp2:b", "convert a.pgm -type Bilevel bmp2:b",
       "convert a.pgm -blur 0x0.4 -colors 9 -type Palette bmp:b",
       "convert a.pgm -blur 0x0.5 -type Palette -compress RLE bmp3:b",
       "convert a.pgm -type TrueColor -define bmp:subtype=RGB565 bmp:b",
       "convert a.pgm -transparent white -background black -alpha background -type TrueColorAlpha bmp:b"});
  const auto marks = [&](const std::string& bytes) { return as_marks(read_scan(specimen.write("b", bytes))); };
  const std::string palette = little_endian({0, 0xFFFFFF});
  CHECK(marks(bmp_of(3, 4, 2, palette,
                     "\4\x01\0\0"
                     "\0\2\2\1"
                     "\2\x00\0\1"s)) == "..##|....|#.#.|");
  CHECK(marks(bmp_of(1, 4, 2, palette, "\0\4\x10\x01\0\1"s)) == ".##.|");
  CHECK(marks(bmp_of(-2, 8, 0, palette, "\0\1\1\1\1\1\1\0"s)) == "#...|...#|");
  CHECK(marks(bmp_of(1, 32, 0, "", little_endian({0, 0xFFFFFF, 0, 0xFFFFFF}))) == "#.#.|");
  CHECK(marks(bmp_of(1, 32, 3, little_endian({0x3FF00000, 0xFFC00, 0x3FF}), little_endian({0, 0, 0x3FFFFFFF, 0}))) ==
        "##.#|");
  specimen.make("convert a.pgm png:b");
  CHECK(specimen.wrong_in(read_scan(specimen.write("b", bmp_of(1, 0, 5, "", specimen.read("b"))))) == 0);
}

TEST_CASE("a TIFF is read whatever its depth, numbers and bands") {
  const std::string gdal = "gdal_translate -q -of GTiff a.pgm b ";
  Specimen().check_same({
      gdal + "-ot UInt16 -scale 0 255 0 4095 -co NBITS=12 -co ENDIANNESS=BIG",
      gdal + "-b 1 -b 1 -b 1 -b 1 -colorinterp red,green,blue,undefined -co PHOTOMETRIC=RGB",
      gdal + "-b 1 -b 1 -scale_1 0 255 0 255 -scale_2 0 255 9 0 -co INTERLEAVE=BAND -co TILED=YES -co COMPRESS=LZW",
      gdal + "-ot Int16 -scale 0 255 -900 400 -co COMPRESS=DEFLATE",
      gdal + "-ot Float32 -co NBITS=16",
      gdal + "-ot Float64 -a_nodata -9999 -srcwin 0 0 340 240",
      gdal + "-b 1 -b 1 -b 1 -co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR",
      "convert a.pgm -colorspace CMYK -depth 16 tif:b",
      "convert a.pgm -depth 32 -define quantum:format=floating-point -compress Zip tif:b",
      "convert a.pgm -colorspace sRGB +level-colors '#000010,white' -colorspace Lab -depth 8 tif:b",
      "convert a.pgm -resize 20% a.pgm tif:b; tiffset -d 0 -s 254 1 b",
  });
}

TEST_CASE("a picture that uses only its lowest levels is brightened") {
  const Specimen specimen;
  specimen.check_same(
      {"convert a.pgm -depth 16 -evaluate divide 257 tif:b", "convert a.pgm -depth 16 -evaluate divide 257 pgm:b",
       "convert a.pgm -depth 16 -evaluate divide 257 -define png:bit-depth=16 png:b",
       "convert a.pgm -evaluate divide 255 -depth 8 tif:b", "convert a.pgm +level 0,10% -quality 100 jpg:b",
       "gdal_translate -q -of GTiff -scale 0 255 1 0 -co PHOTOMETRIC=MINISWHITE a.pgm b"});
  CHECK(read_scan(specimen.write("b", "P2 3 1 65535 0 100 255")).grey.at(1, 0) == 100);
  CHECK(read_scan(specimen.write("b", "P2 2 1 255 20 20")).grey.at(1, 0) == 20);
  CHECK(has(specimen.shell("convert -size 600x500 xc:gray2 pgm:- | linewise vectorize -").err,
            "warning: the page is all dark"));
}

TEST_CASE("light lines on a transparent ground are read as dark ones") {
  const Specimen specimen;
  const std::string white = "convert a.pgm -negate -transparent black ";
  specimen.check_same({white + "png32:b", white + "png8:b", white + "tif:b",
                       white + "+level-colors yellow,yellow png32:b",
                       white + "-region 320x120+0+0 +level-colors blue,blue +region png32:b"});
  const Scan mixed =
      read_scan(specimen.make("convert -size 200x200 xc:none +antialias -fill white -draw 'rectangle 9,9 190,12' "
                              "-fill yellow -draw 'rectangle 9,99 190,102' png32:b"),
                true);
  CHECK(mixed.colour[0].at(50, 10) == 0);
  CHECK(std::pair<int, int>(mixed.colour[0].at(50, 100), mixed.colour[2].at(50, 100)) == std::pair(255, 0));
  const Scan panel =
      read_scan(specimen.make("convert -size 200x200 xc:none +antialias -fill black -stroke white -strokewidth 3 -draw "
                              "'rectangle 20,20 180,180' png32:b"));
  CHECK(std::vector{is_ink(panel, 5, 99), is_ink(panel, 20, 99), is_ink(panel, 99, 99)} ==
        std::vector{false, true, false});
}

TEST_CASE("paper, fills and haloes on a transparent ground stay light") {
  Specimen().check_same({"convert a.pgm -background none -extent 700x700 png32:b",
                         "convert a.pgm -fill none -draw 'matte 0,0 floodfill' png32:b",
                         "convert a.pgm \\( +clone -negate -morphology Dilate Disk:4 \\) -alpha off -compose "
                         "CopyOpacity -composite png32:b"});
}

}  // namespace linewise::test
