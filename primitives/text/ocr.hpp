#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "primitives/raster/grey_image.hpp"

namespace linewise {

/// Keeps Tesseract's own remarks off standard error. That holds for the whole process, so only its owner should ask.
void silence_tesseract();

/// One of Tesseract's languages, loaded when it is first needed, and once more for each thread that finds it busy.
class Ocr {
 public:
  struct Symbol {
    std::string text;
    double confidence = 0;  ///< 0 to 1.
    bool after_space = false;
    double middle = 0;  ///< In pixels from the left of the line.
  };

  /// If there is an `alphabet`, no other characters are read.
  explicit Ocr(std::string language = "eng", std::string alphabet = "");
  ~Ocr();
  Ocr(const Ocr&) = delete;
  Ocr& operator=(const Ocr&) = delete;

  /// Starts to load the model on another thread, as `recognise` will soon be called. Join that thread before the
  /// process can end, which destroys Tesseract's globals under it.
  [[nodiscard]] std::jthread warm_up();
  /// Reads an image of one line. Throws Error if the language is not installed.
  std::vector<Symbol> recognise(const GreyImage& line);

 private:
  struct Engine;
  std::unique_ptr<Engine> borrow();

  std::string language_;
  std::string alphabet_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Engine>> idle_;
};

}  // namespace linewise
