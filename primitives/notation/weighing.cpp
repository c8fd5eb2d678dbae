#include "primitives/notation/weighing.hpp"

#include <algorithm>
#include <cmath>

namespace linewise {
namespace {

constexpr size_t kMostTexts = 48;
// Shares of its chance that a text keeps:
constexpr double kForcedShare = 0.05;   // for each thing that is forced;
constexpr double kRestShare = 0.04;     // if anything is left over;
constexpr double kOutsideShare = 0.25;  // and, as a rival, if the notation does not accept it as it stands.
constexpr double kWorthForcing = 0.2;   // Against the likeliest text's chance.

double share_kept(const Parse& parse) {
  const double accepted =
      double(parse.text.size()) / double(std::max<size_t>(parse.text.size() + parse.rest.size(), 1));
  return std::pow(kForcedShare, parse.forced) * (parse.rest.empty() ? 1 : kRestShare * accepted);
}

bool mean_the_same(const Parse& a, const Parse& b) {
  return a.fields.empty() ? a.text == b.text : a.fields == b.fields;
}

}  // namespace

std::vector<PossibleText> joined_rows(const std::vector<std::vector<PossibleText>>& rows) {
  std::vector<PossibleText> all;
  for (const std::vector<PossibleText>& row : rows) {
    const bool first = &row == rows.data();
    std::vector<PossibleText> longer;
    // The product of two ranks is a bound on the rank of the two together.
    for (size_t i = 0; i < (first ? 1 : all.size()); ++i) {
      for (size_t k = 0; k < row.size() && (i + 1) * (k + 1) <= kMostTexts; ++k)
        longer.push_back(first ? row[k]
                               : PossibleText{all[i].text + '\n' + row[k].text, all[i].chance * row[k].chance});
    }
    std::stable_sort(longer.begin(), longer.end(), [](auto& a, auto& b) { return a.chance > b.chance; });
    longer.resize(std::min(longer.size(), kMostTexts));
    std::erase_if(longer, [](const PossibleText& own) { return own.text.size() > 2 * kLongestParsed; });
    all = std::move(longer);
  }
  return all;
}

std::vector<Parse> likeliest_parses(const Notation& notation, const std::vector<PossibleText>& texts) {
  std::vector<Parse> all;
  double outside = 1;
  for (const auto& [text, chance] : texts) {
    std::optional<Parse> parse =
        recognise(notation, text, chance >= kWorthForcing * texts.front().chance ? kMostForced : 0);
    if (!parse || !(chance > 0)) continue;
    if (parse->clean()) outside -= chance;
    parse->certainty = chance * share_kept(*parse);
    all.push_back(std::move(*parse));
  }
  const auto likelier = [](const Parse& a, const Parse& b) { return a.certainty > b.certainty; };
  std::stable_sort(all.begin(), all.end(), likelier);
  std::vector<Parse> distinct;
  double total = kOutsideShare * std::max(outside, 0.0);
  for (Parse& parse : all) {
    total += parse.certainty;
    const auto same =
        std::find_if(distinct.begin(), distinct.end(), [&](const Parse& other) { return mean_the_same(parse, other); });
    if (same == distinct.end()) {
      distinct.push_back(std::move(parse));
    } else {
      same->certainty += parse.certainty;
    }
  }
  for (Parse& parse : distinct) parse.certainty /= total;
  std::stable_sort(distinct.begin(), distinct.end(), likelier);
  return distinct;
}

}  // namespace linewise
