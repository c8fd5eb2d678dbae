#pragma once

#include <doctest/doctest.h>

#include "primitives/raster/image_file.hpp"
#include "tests/support/canvas.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {

inline bool is_ink(const Scan& scan, int x, int y) {
  return scan.grey.empty() ? scan.bits.at(x, y) : scan.grey.at(x, y) < 128;
}

/// A folder with a drawing of 320 x 240 pixels in black and white, as a.pgm.
struct Specimen : Scratch {
  static constexpr int kWidth = 320;
  static constexpr int kHeight = 240;

  Specimen() {
    Canvas canvas(kWidth, kHeight);
    canvas.line({20, 25}, {300, 25}, 4)
        .line({20, 25}, {30, 225}, 4)
        .line({45, 210}, {200, 70}, 4)
        .circle({240, 150}, 60, 4);
    write("soft.pgm", canvas.pgm());
    drawing = read_scan(make("convert soft.pgm -threshold 50% -depth 8 a.pgm", "a.pgm"));
  }

  /// Runs commands, and returns the path of the file that they make.
  std::string make(const std::string& commands, const std::string& name = "b") const {
    const Outcome outcome = shell(commands);
    REQUIRE_MESSAGE(outcome.status == 0, outcome.err);
    return path(name);
  }

  /// How many pixels in these rows are ink in only one of the scan and the drawing.
  int wrong_in(const Scan& scan, int top = 0, int bottom = kHeight) const {
    int wrong = 0;
    for (int y = top; y < bottom; ++y) {
      for (int x = 0; x < kWidth; ++x) wrong += is_ink(scan, x, y) != is_ink(drawing, x, y) ? 1 : 0;
    }
    return wrong;
  }

  /// Each command makes a file `b` that must read as the drawing.
  void check_same(std::initializer_list<std::string> makings) const {
    for (const std::string& making : makings) {
      INFO(making);
      const ScanFile file(make(making));
      const Scan scan = file.read();
      CHECK(file.pages() == 1);
      CHECK(wrong_in(scan) == 0);
      CHECK(scan.warning.empty());
    }
  }

  Scan drawing;
};

/// With some bytes in the middle overwritten.
inline std::string spoilt(std::string bytes) {
  for (size_t i = 0; i < 32; ++i) bytes.at(bytes.size() / 2 + i) = static_cast<char>(i % 2 == 0 ? 0 : 0xFE - i);
  return bytes;
}

inline std::string cut_short(const std::string& bytes) { return bytes.substr(0, bytes.size() * 2 / 3); }

}  // namespace linewise::test
