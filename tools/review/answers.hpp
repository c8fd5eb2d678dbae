// What an expert has said about one sheet. docs/learning.md gives the format of the file.
#pragma once

#include <filesystem>
#include <map>
#include <vector>

#include "primitives/text/transcript.hpp"
#include "tools/viewer/journal.hpp"

namespace linewise {

/// Names an element in a way that outlasts the run: by one of its modes, and the box around it.
struct Spot {
  std::string mode;
  Box box;
};

/// That one element is something, or that several together are.
struct Ruling {
  std::vector<Spot> spots;
  std::string label;
  std::map<std::string, std::string> values;  ///< Attributes, as they were typed.
  double confidence = 1;
};

/// One step of a review, which undo takes back whole.
struct Answer {
  std::vector<Ruling> rulings;
  std::string proposed;            ///< The first proposal, if there was one.
  bool kept = false;               ///< As an example.
  std::optional<TypedText> typed;  ///< In place of rulings.
};

/// Says what is wrong with a typed text or its area on a sheet of this size, or returns nothing.
std::string check_typed(const TypedText& typed, Point size);

/// A file to which each step is added as it is taken. Only one review can have it open.
class AnswerFile {
 public:
  /// It is made with the first answer. Throws Error if it is damaged, in use, or of a sheet of another size.
  AnswerFile(std::filesystem::path path, const std::string& image, int width, int height);

  /// Those that stand, oldest first.
  const std::vector<Answer>& all() const { return answers_; }
  // When these return, the step is on the disk.
  void add(Answer answer);
  void undo();

 private:
  std::vector<Answer> answers_;
  Journal journal_;
};

}  // namespace linewise
