#pragma once

#include <functional>
#include <span>

#include "primitives/text/ocr.hpp"
#include "primitives/text/transcript.hpp"

namespace linewise {

struct Sheet;

struct Reading {
  std::string text;
  double confidence = 0;  ///< 0 to 1.
  double direction = 0;   ///< In which it was read.
};

/// A row of which more is known than the picture tells.
struct KnownRow {
  RowPlace place;
  Transcript transcript;
  bool typed = false;  ///< It says this whichever way it is read, and nothing else.
};

/// Reads rows of lettering, on several threads at once if need be. Its model is loaded when it is first needed.
class TextReader {
 public:
  using Expected = std::function<bool(const std::string&)>;

  /// Call it before any reading. Throws std::invalid_argument if the alphabet has a character that it does not know.
  void choose(const ReaderChoice& choice);

  /// `read`, `read_words` and `alternatives` give these rows' texts for their places. Call it before any reading.
  void know(std::vector<KnownRow> rows) { known_ = std::move(rows); }

  /// All that a row may say, this way up. If there are `pieces`, which are polygons, no other ink is read.
  Transcript transcribe(const Sheet& sheet, const RowPlace& place, std::span<const Shape> pieces = {});
  /// The same, and surer: a row that is in doubt is also cut out in other ways, and the chances are averaged.
  Transcript reconsider(const Sheet& sheet, const RowPlace& place, Transcript first,
                        std::span<const Shape> pieces = {});

  /// Reads one row, given as its characters' polygons or as its box, that runs along `direction` or the opposite way.
  /// A reading that is `expected` is preferred.
  Reading read(const Sheet& sheet, const std::vector<Shape>& characters, double direction, const Expected& expected);
  /// The same with no preference. Unless `either_way`, it runs along `direction`.
  Reading read_words(const Sheet& sheet, const std::vector<Shape>& characters, double direction, bool either_way);
  /// All that a row of figures might say, likeliest first.
  std::vector<std::string> alternatives(const Sheet& sheet, const std::vector<Shape>& characters, double direction);
  /// Starts to load the model on another thread.
  [[nodiscard]] std::jthread warm_up();

 private:
  struct Cut;
  const KnownRow* known_at(const RowPlace& place) const;
  Transcript look(const Sheet& sheet, const RowPlace& place, const Cut& cut, std::span<const Shape> pieces);
  Transcript transcribe(const Sheet& sheet, const std::vector<Shape>& characters, double direction);
  Reading likeliest(const Sheet& sheet, const std::vector<Shape>& characters, double direction, bool either_way,
                    const Expected& expected);

  ReaderChoice choice_;
  std::vector<KnownRow> known_;
  std::once_flag prepared_;
  std::vector<bool> allowed_;
  std::optional<Ocr> ocr_;
};

}  // namespace linewise
