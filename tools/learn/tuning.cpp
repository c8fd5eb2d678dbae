// One number of one constant is varied at a time, over and over while that pays. Of values that do equally well the
// middle one is taken, as it is the farthest from where things go wrong.
#include "tools/learn/tuning.hpp"

#include <fmt/format.h>

#include <sstream>

#include "dsl/check/context.hpp"
#include "engine/explain/note.hpp"
#include "knowledge/editions.hpp"
#include "primitives/learning/tree.hpp"
#include "primitives/support/json_text.hpp"
#include "tools/api/linewise.hpp"
#include "tools/score/score.hpp"

namespace linewise {
namespace {

using Settings = std::map<std::string, std::string>;
using Scores = std::map<std::string, double>;

/// For each number in an expression, the expression with other values for it, ascending and its own among them.
std::vector<std::vector<std::string>> variations(const std::string& text) {
  if (text == "true" || text == "false") return {{"false", "true"}};
  const auto digit = [&](size_t i) { return i < text.size() && text[i] >= '0' && text[i] <= '9'; };
  std::vector<std::vector<std::string>> all;
  for (size_t begin = 0, end = 0; begin < text.size() && text.find('"') == std::string::npos;
       begin = std::max(end, begin + 1)) {
    if (!digit(begin) ||
        (begin > 0 && (std::isalnum(static_cast<unsigned char>(text[begin - 1])) != 0 || text[begin - 1] == '_')))
      continue;
    for (end = begin; digit(end) || (end < text.size() && text[end] == '.' && digit(end + 1) && digit(end - 1));) ++end;
    const double own = std::strtod(text.substr(begin, end - begin).c_str(), nullptr);
    if (own == 0) continue;
    all.emplace_back();
    for (const double factor : {0.35, 0.5, 0.7, 0.85, 1.0, 1.2, 1.45, 2.0, 2.8}) {
      const double value = roundest({0.95 * factor * own, 1.05 * factor * own});
      all.back().push_back(factor == 1 ? text
                                       : fmt::format("{}{:g}{}", text.substr(0, begin), value, text.substr(end)));
    }
  }
  return all;
}

double mean_of(const Scores& scores) {
  double sum = 0;
  for (const auto& [name, score] : scores) sum += score;
  return scores.empty() ? 0 : sum / double(scores.size());
}

class Tuner {
 public:
  Tuner(const TuneOptions& options, std::function<void(const std::string&)> say)
      : options_(options), say_(std::move(say)), pack_(options.pack, {{}, options.settings}) {
    for (const std::string& wanted : options.constants) choose(wanted);
    for (const std::string& file : options.truths) {
      LabelledSheet truth = read_labelled(file, options.attributes);
      keep_classes(truth, options.classes);
      Input input{scan_for(file, truth), {}, options.dpi};
      input.page = truth.page;
      Run run = pack_.run(input);
      sheets_.push_back({std::move(input), std::move(truth), std::move(run)});
    }
  }

  std::string search() {
    constexpr int kMostRounds = 4;
    const Scores before = scores_with({});
    if (before.empty()) throw Error("error: the ground truth has no features of these classes");
    Settings changes;
    for (int round = 0; round < kMostRounds; ++round) {
      const Settings old = changes;
      for (const auto& [name, listed] : lists_) {
        const auto choices = [&, &own = name, &given = listed] {
          return given.empty() ? variations(changes.contains(own) ? changes.at(own) : written_.at(own))
                               : std::vector<std::vector<std::string>>{given};
        };
        for (size_t i = 0; i < choices().size(); ++i) improve(name, choices()[i], changes);
      }
      if (changes == old) break;
    }
    return report(changes, before);
  }

 private:
  struct Known {
    Input input;
    LabelledSheet truth;
    Run run;
  };

  void choose(const std::string& wanted) {
    const std::string name = wanted.substr(0, wanted.find('='));
    std::vector<std::string> listed;
    std::istringstream values(wanted.substr(std::min(wanted.size(), name.size() + 1)));
    for (std::string value; std::getline(values, value, ';');) listed.push_back(value);
    const Program& program = pack_.program();
    bool found = false;
    for (const auto& [own, constant] : program.constants) {
      if (name.ends_with('*') ? !own.starts_with(name.substr(0, name.size() - 1)) : own != name) continue;
      const Type& type = constant.value.type;
      const bool simple = constant.value.op != Expression::Op::Choice &&
                          (type.is(Type::Kind::Quantity) || type.is(Type::Kind::Range) || type.is(Type::Kind::Boolean));
      written_[own] = constant.written;
      const bool variable = !listed.empty() || (simple && !variations(constant.written).empty());
      if (!variable && own == name)
        throw Error(fmt::format("error: '{0}' has no number to vary; give values, as in --vary '{0}=A;B'", name));
      if (variable) lists_[own] = listed;
      found |= variable;
    }
    if (!found)
      throw Error(fmt::format("error: unknown constant '{}'{}", name, did_you_mean(name, names_in(program.constants))));
    for (const std::string& value : listed) pack_with({{name, value}});
  }

  Pack pack_with(const Settings& changes) const {
    std::vector<std::string> settings = options_.settings;
    // Setting a constant whose meaning has changed would otherwise bring in another edition.
    if (!pack_.program().constants.contains(kEditionSetting))
      settings.push_back(fmt::format("{}={}", kEditionSetting, Editions(default_pack_folders()).of(pack_.program())));
    for (const auto& [name, value] : changes) settings.push_back(fmt::format("{}={}", name, value));
    return Pack(options_.pack, {{}, settings});
  }

  /// The F1 of each class of the truth; nothing if the pack fails with these values.
  Scores scores_with(const Settings& changes) {
    if (const auto known = tried_.find(changes); known != tried_.end()) return known->second;
    std::map<std::string, Tally> totals;
    try {
      const Pack pack = pack_with(changes);
      for (const Known& sheet : sheets_) {
        Input input = sheet.input;
        input.earlier = &sheet.run;
        const LabelledSheet result = labelled_in(
            {"result", changes.empty() ? sheet.run.geojson() : pack.run(input).geojson()}, options_.attributes);
        const Score outcome = score(result.features, sheet.truth.features,
                                    options_.within > 0 ? options_.within : usual_tolerance(result));
        for (const auto& [name, counts] : outcome.counts) {
          const Tally& own = outcome.lengths.contains(name) ? outcome.lengths.at(name) : counts;
          Tally& total = totals[name];
          total = {total.correct + own.correct, total.rejected + own.rejected, total.misclassified + own.misclassified,
                   total.found + own.found};
        }
      }
    } catch (const Error&) {
      totals.clear();
    }
    Scores& scores = tried_[changes];
    for (const auto& [name, total] : totals) {
      if (total.truth() > 0) scores[name] = std::min(1.0, 2 * total.correct / (total.truth() + total.found));
    }
    return scores;
  }

  void improve(const std::string& name, const std::vector<std::string>& values, Settings& changes) {
    constexpr double kLeastGain = 0.002;
    const auto with = [&](const std::string& value) {
      Settings trial = changes;
      trial[name] = value;
      if (value == written_.at(name)) trial.erase(name);
      return trial;
    };
    std::vector<double> means;
    for (const std::string& value : values) {
      const bool fresh = !tried_.contains(with(value));
      means.push_back(mean_of(scores_with(with(value))));
      if (fresh) say_(fmt::format("{} = {}: {:.3f}", name, value, means.back()));
    }
    const double best = *std::max_element(means.begin(), means.end());
    if (best < mean_of(scores_with(changes)) + kLeastGain) return;
    std::vector<std::string> equals;
    for (size_t i = 0; i < values.size(); ++i) {
      if (means[i] > best - kLeastGain / 4) equals.push_back(values[i]);
    }
    changes = with(equals[equals.size() / 2]);
  }

  std::string report(const Settings& changes, const Scores& before) {
    const Scores after = scores_with(changes);
    if (changes.empty())
      return fmt::format("# None of {} other settings does better than the present one, whose mean F1 is {:.3f}.\n",
                         tried_.size() - 1, mean_of(before));
    std::string text = fmt::format("# Mean F1 on {} sheet{}: from {:.3f} to {:.3f}\n", sheets_.size(),
                                   sheets_.size() == 1 ? "" : "s", mean_of(before), mean_of(after));
    for (const auto& [name, old] : before)
      text += fmt::format("#   {}: from {:.3f} to {:.3f}\n", printable(name), old, after.at(name));
    text += "constants:\n";
    for (const auto& [name, value] : changes) {
      const bool quoted = pack_.program().constants.at(name).value.type.is(Type::Kind::Text);
      text +=
          fmt::format("  {}: {}  # was {}\n", name, quoted ? json_string(value) : value, printable(written_.at(name)));
    }
    return text;
  }

  const TuneOptions& options_;
  std::function<void(const std::string&)> say_;
  Pack pack_;
  std::vector<Known> sheets_;
  Settings written_;
  std::map<std::string, std::vector<std::string>>
      lists_;  ///< For each constant to vary, the values that were given for it.
  std::map<Settings, Scores> tried_;
};

}  // namespace

std::string tune(const TuneOptions& options, const std::function<void(const std::string&)>& say) {
  return Tuner(options, say).search();
}

}  // namespace linewise
