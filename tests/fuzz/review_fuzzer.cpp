// Reads any text as the answers of a review and, if it is accepted, applies them to a small sheet.
#include <nlohmann/json.hpp>

#include "tests/fuzz/targets.hpp"
#include "tools/review/review_json.hpp"

namespace linewise::fuzz {
namespace {

constexpr int kReviewedWidth = 64;
constexpr int kReviewedHeight = 32;

constexpr const char* kReviewedRules = R"(input well(depth: length)
  object pit(depth: length, kind: symbol, note: string, dry: boolean)
  ruleset s { rule r when a: well then make pit(depth: a.depth) at a from a claims a confidence 0.5 })";

constexpr const char* kReviewedFacts = R"([
  {"class": "well", "depth": 2, "geometry": {"type": "LineString", "coordinates": [[4, 4], [12, 12]]}},
  {"class": "well", "depth": 3, "geometry": {"type": "LineString", "coordinates": [[24, 4], [32, 12]]}}])";

}  // namespace

void try_review(const std::string& text) {
  static const std::filesystem::path pack = file_with("reviewed/own.rules", kReviewedRules).parent_path();
  static const std::filesystem::path image =
      file_with("reviewed.pbm", "P4 64 32\n" + std::string(kReviewedWidth * kReviewedHeight / 8, '\0'));
  const std::filesystem::path answers = file_with("sheet.review", text);
  if (AnswerFile(answers, "", kReviewedWidth, kReviewedHeight).all().empty()) return;
  Review review({pack, {}, {.image = image, .facts = SourceFile{"facts.json", kReviewedFacts}}, answers});
  state_json(review);
  review.run().geojson();
}

}  // namespace linewise::fuzz
