// A pack that states no edition was written for the earliest that has all the names it uses. That edition is read, but
// not compiled, and its names are compared with the current ones. The pack stays with the current edition unless it
// relies on a name that was dropped or changed, or compiles only with the earlier one.
#include "knowledge/edition_choice.hpp"

#include <fmt/format.h>

#include <charconv>

#include "knowledge/constant_layers.hpp"
#include "knowledge/edition_needs.hpp"
#include "knowledge/name_advice.hpp"
#include "knowledge/pack_loader.hpp"

namespace linewise {
namespace {

std::string without_blanks(std::string text) {
  std::erase(text, ' ');
  return text;
}

std::string setting_name(const std::string& setting) { return without_blanks(setting.substr(0, setting.find('='))); }

/// The first few, as "this needs a, b and 3 more".
std::string needs_text(const std::vector<EditionNeed>& needs) {
  constexpr size_t kMostNamed = 6;
  std::vector<std::string> items;
  for (size_t i = 0; i < std::min(needs.size(), kMostNamed); ++i) items.push_back(needs[i].what);
  if (needs.size() > kMostNamed) items.push_back(fmt::format("{} more", needs.size() - kMostNamed));
  return fmt::format("this needs {}{}{}", fmt::join(items.begin(), items.end() - 1, ", "),
                     items.size() > 1 ? " and " : "", items.back());
}

/// An attempt that stops while the files are loaded finds few of its errors, so it counts as the worst.
size_t badness(const CompileError& failure) {
  constexpr size_t kUnloaded = 1000;
  return failure.errors.size() + (failure.program.modes.empty() ? kUnloaded : 0);
}

class EditionChooser {
 public:
  EditionChooser(std::filesystem::path folder, PackOptions options)
      : folder_(std::move(folder)), options_(std::move(options)), editions_(options_.search) {}

  LoadedPack load() {
    edition_ = editions_.current();
    loader_ = loader_for(edition_);
    follow_statements();
    if (!loader_->edition_is_open()) return compiled(*loader_);
    compare();
    if (earlier_ == 0 || forced_) return compiled(*loader_, found_.newer);
    return found_.needs.empty() ? later_if_it_compiles() : earlier_if_it_compiles();
  }

 private:
  std::unique_ptr<PackLoader> loader_for(int edition, bool examples = true) const {
    auto loader = std::make_unique<PackLoader>(options_, editions_, edition);
    loader->load(folder_, examples);
    return loader;
  }

  static LoadedPack compiled(PackLoader& loader, const std::set<PackName>& newer = {}) {
    return {loader.finish(newer), loader.network};
  }

  /// Takes the setting that chooses an edition from among the others. Zero if there is none.
  int take_setting() {
    if (loader_->gives_constant(kEditionSetting)) return 0;
    int edition = 0;
    for (const std::string& setting : options_.settings) {
      if (setting_name(setting) != kEditionSetting) continue;
      const std::string value = without_blanks(setting.substr(setting.find('=') + 1));
      std::from_chars(value.data(), value.data() + value.size(), edition);
      if (value != std::to_string(edition) || (edition != editions_.current() && !editions_.frozen().contains(edition)))
        throw Error(fmt::format("{}: error: {} is a number from 1 to {}, not '{}'", kSettingSource, kEditionSetting,
                                editions_.current(), value));
    }
    std::erase_if(options_.settings, [](const std::string& own) { return setting_name(own) == kEditionSetting; });
    return edition;
  }

  /// Of the editions that several packs state, the earliest is taken.
  void follow_statements() {
    const std::vector<PackLoader::Statement> statements = loader_->statements();
    const auto earliest = std::min_element(statements.begin(), statements.end(),
                                           [](const auto& a, const auto& b) { return a.edition < b.edition; });
    int wanted = take_setting();
    forced_ = wanted != 0;
    if (!forced_ && !statements.empty()) wanted = earliest->edition;
    if (!editions_.frozen().contains(wanted)) return;
    edition_ = wanted;
    loader_ = loader_for(edition_);
    if (forced_ || std::all_of(statements.begin(), statements.end(), [&](auto& own) { return own.edition == wanted; }))
      return;
    loader_->warn(earliest->place,
                  fmt::format("edition {}{} because of this line, though another pack asks for a later one; to move "
                              "on, give both the same",
                              wanted, kEditionWarningMark));
  }

  void compare() {
    Vocabulary words = loader_->vocabulary();
    // A setting overrides a constant, as a knowledge file does.
    const bool settled = loader_->settled_sources().contains(kSettingSource);
    for (const std::string& setting : settled ? std::vector<std::string>() : options_.settings) {
      words.declared.emplace(PackName{NameKind::Constant, setting_name(setting)},
                             SourcePlace{std::make_shared<SourceFile>(SourceFile{kSettingSource, setting}), 0,
                                         static_cast<uint32_t>(std::min(setting.find('='), setting.size()))});
    }
    // Back from the latest, until a step would lose a name that the packs use.
    Vocabulary step = words;
    for (int edition = edition_ - 1; edition > 0; --edition) {
      if (!editions_.frozen().contains(edition)) continue;
      std::set<PackName> names = loader_for(edition, false)->shipped_names();
      if (needs_of(step, names, *options_.builtins).too_early) return;
      earlier_ = edition;
      found_ = needs_of(words, names, *options_.builtins);
      step.shipped = std::move(names);
    }
  }

  LoadedPack with_earlier(const SourcePlace& place, const std::string& reason) const {
    const auto choice = [&](int edition) {
      return place.source->name == kSettingSource ? fmt::format("--set {}={}", kEditionSetting, edition)
                                                  : fmt::format("'edition: {}' in knowledge.yaml", edition);
    };
    const std::unique_ptr<PackLoader> loader = loader_for(earlier_);
    loader->warn(place, fmt::format("{}, so edition {}{}; to move on, give {} and do without that; to stay, give {}",
                                    reason, earlier_, kEditionWarningMark, choice(edition_), choice(earlier_)));
    return compiled(*loader);
  }

  LoadedPack earlier_if_it_compiles() {
    try {
      return with_earlier(found_.needs.front().place, needs_text(found_.needs));
    } catch (const CompileError& with_old) {
      try {
        return compiled(*loader_, found_.newer);
      } catch (const CompileError& with_new) {
        if (badness(with_new) < badness(with_old)) throw;
      }
      throw;
    }
  }

  LoadedPack later_if_it_compiles() {
    const std::set<std::string> settled = loader_->settled_sources();
    try {
      return compiled(*loader_, found_.newer);
    } catch (const CompileError& with_new) {
      const std::vector<SourceFile>& sources = with_new.program.sources;
      const auto error = std::find_if(with_new.errors.begin(), with_new.errors.end(), [&](const Remark& own) {
        return !settled.contains(sources[own.span.file].name);
      });
      if (error == with_new.errors.end()) throw;
      try {
        return with_earlier(
            {std::make_shared<SourceFile>(sources[error->span.file]), error->span.begin, error->span.end},
            fmt::format("this is an error with edition {} ({})", edition_, error->message));
      } catch (const CompileError& with_old) {
        if (badness(with_old) < badness(with_new)) throw;
      }
      throw;
    }
  }

  std::filesystem::path folder_;
  PackOptions options_;
  Editions editions_;
  std::unique_ptr<PackLoader> loader_;
  int edition_ = 0;      ///< Of that loader.
  bool forced_ = false;  ///< By a setting.
  int earlier_ = 0;      ///< The edition before it that the packs were written for, or zero.
  EditionNeeds found_;
};

}  // namespace

LoadedPack load_in_its_edition(const std::filesystem::path& folder, const PackOptions& options) {
  try {
    return EditionChooser(folder, options).load();
  } catch (const CompileError& failure) {
    throw with_name_advice(failure, options);
  }
}

}  // namespace linewise
