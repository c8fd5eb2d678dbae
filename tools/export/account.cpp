#include "tools/export/account.hpp"

#include <fmt/core.h>

#include "engine/board/vector_modes.hpp"
#include "primitives/support/statistics.hpp"
#include "tools/export/explained_ink.hpp"
#include "tools/export/feature.hpp"

namespace linewise {
namespace {

constexpr double kSurelyLettering = 0.6;  // A presence.
constexpr double kHalfLegible = 0.5;      // A legibility. A texture that passes for lettering reads worse.
constexpr size_t kFewestCharacters = 2;   // A lone one may be a hole or a dash.
constexpr size_t kFewestRowsSeen = 4;
constexpr double kMainLettering = 0.7;  // The quantile of heights, so that small print does not speak for the sheet.

/// It asks little of the rows, since those of a bad scan do not read well.
std::optional<double> lettering_height(const Blackboard& board) {
  std::vector<double> heights;
  for (const FactId id : board.standing(kLettering)) {
    const std::vector<Value> values(board.attributes(id).begin(), board.attributes(id).end());
    const Feature row{id, vector_modes()[kLettering], nullptr, values};
    if (row["height"].none() || row["presence"].none() || row["places"].none() || row["legibility"].none()) continue;
    if (row["presence"].number() >= kSurelyLettering && row["legibility"].number() >= kHalfLegible &&
        row["places"].list().size() >= kFewestCharacters)
      heights.push_back(row["height"].number());
  }
  return heights.size() < kFewestRowsSeen ? std::nullopt : std::optional(quantile(heights, kMainLettering));
}

}  // namespace

Account account_of(const Sheet& sheet, const Program& program, const Blackboard& board, const ObjectDoubts& doubts) {
  Account account;
  for (ModeId id = 0; id < program.modes.size(); ++id) {
    const Mode& mode = program.modes[id];
    for (const FactId fact : mode.object ? board.standing(id) : std::vector<FactId>()) {
      if (is_unread(mode)) {
        account.unread.push_back(fact);
      } else if (!doubts.of(fact).empty()) {
        account.doubts.push_back(fact);
      }
    }
  }
  account.pack_advice = pack_advice(program, board);
  account.ink = sheet.unfit == Sheet::Unfit::No ? pixels_in(sheet.ink) : 0;
  if (account.ink == 0) return account;
  account.unexplained = unexplained_ink(sheet, program, board);
  account.explained = account.ink - pixels_in(account.unexplained);
  account.quality = measure_quality(sheet);
  if (const std::optional<double> letters = lettering_height(board))
    account.advice = scan_advice(*letters, account.quality, 25.4 * sheet.scale.mm);
  return account;
}

uint64_t percent_explained(uint64_t explained, uint64_t ink) { return 100 * explained / std::max<uint64_t>(ink, 1); }

std::string account_text(const Account& account) {
  const auto counted = [](size_t count, std::string_view one, std::string_view many) {
    return count == 0 ? fmt::format("no {}", one) : fmt::format("{} {}", count, count == 1 ? one : many);
  };
  std::string text =
      fmt::format("{} checking, {} unread", counted(account.doubts.size(), "object wants", "objects want"),
                  counted(account.unread.size(), "text is", "texts are"));
  if (account.ink > 0)
    text += fmt::format(", {} % of the ink is explained", percent_explained(account.explained, account.ink));
  return text;
}

}  // namespace linewise
