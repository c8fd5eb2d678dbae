#include "tests/formats/specimen.hpp"

namespace linewise::test {

TEST_CASE("corrupt data is refused, or with `anyway` read as far as it goes") {
  const Specimen specimen;
  for (const std::string making : {"-type Bilevel -compress Group4 tif:b", "-type Bilevel -compress Fax tif:b",
                                   "-compress LZW tif:b", "-compress Zip tif:b", "-compress RLE tif:b",
                                   "-compress JPEG tif:b", "jpg:b", "-define png:bit-depth=8 png:b"}) {
    INFO(making);
    specimen.make("convert a.pgm " + making);
    const std::string path = specimen.write("b", spoilt(specimen.read("b")));
    const std::string error = error_of([&] { read_scan(path); });
    CHECK(error.starts_with(path + ": error: cannot decode"));
    CHECK(error.ends_with("); give --anyway to read what is there"));
    const Scan scan = ScanFile(path).read(1, false, 0, true);
    CHECK(has(scan.warning, "damaged"));
    CHECK(specimen.wrong_in(scan, 0, 40) == 0);
  }
}

TEST_CASE("of a file that is cut short, what is there can be read, and the rest is paper") {
  const Specimen specimen;
  for (const std::string making :
       {"convert a.pgm jpg:b", "convert a.pgm -define png:bit-depth=8 png:b", "cp a.pgm b", "convert a.pgm webp:b",
        "gdal_translate -q -of GTiff -co COMPRESS=LZW -co BLOCKYSIZE=240 a.pgm b"}) {
    INFO(making);
    specimen.make(making);
    const ScanFile file(specimen.write("b", cut_short(specimen.read("b"))));
    CHECK(has(error_of([&] { file.read(); }), "its data ends early"));
    const Scan scan = file.read(1, false, 0, true);
    CHECK(specimen.wrong_in(scan, 0, 40) == 0);
    CHECK(scan.grey.at(30, 223) == 255);
  }
  for (const std::string making :
       {"jp2:b", "-interlace Plane jpg:b", "-blur 0x0.5 -type Palette -compress RLE bmp3:b"}) {
    INFO(making);
    specimen.make("convert a.pgm " + making);
    const ScanFile file(specimen.write("b", cut_short(specimen.read("b"))));
    CHECK(has(error_of([&] { file.read(); }), "truncated or damaged"));
    CHECK(specimen.wrong_in(file.read(1, false, 0, true), 200) < 20);
  }
}

TEST_CASE("a JPEG that has stray bytes between its markers, or lacks the last, is whole") {
  const Specimen specimen;
  specimen.make("convert a.pgm jpg:b");
  const std::string whole = specimen.read("b");
  for (const std::string& bytes :
       {whole.substr(0, whole.size() - 2), std::string(whole).insert(whole.size() - 2, 40, '\0'),
        std::string(whole).insert(whole.find("\xFF\xDB"), "stray bytes")})
    CHECK(specimen.wrong_in(read_scan(specimen.write("b", bytes))) == 0);
}

TEST_CASE("--anyway tells of damage on standard error and in the result, and no decoder prints anything") {
  const Specimen specimen;
  specimen.make("convert a.pgm jpg:b");
  specimen.write("b", cut_short(specimen.read("b")));
  const std::string warning =
      "this JPEG file is truncated or damaged (its data ends early), so part of the drawing may be missing or wrong";
  for (const std::string command : {"vectorize", "run --rules common --show line"}) {
    const Outcome outcome = specimen.shell("linewise " + command + " b --anyway -q");
    CHECK(outcome.status == 0);
    CHECK(outcome.err == "b: warning: " + warning + "\n");
    CHECK(has(outcome.out, R"("warning":")" + warning));
    CHECK(has(outcome.out, R"("class":"line")"));
  }
  CHECK(specimen.shell("linewise vectorize b").status == 1);
}

}  // namespace linewise::test
