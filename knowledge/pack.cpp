#include "knowledge/pack.hpp"

#include <fmt/format.h>

#include <set>

#include "knowledge/constant_layers.hpp"
#include "knowledge/knowledge_file.hpp"
#include "knowledge/learning/examples.hpp"
#include "knowledge/network/translation.hpp"
#include "knowledge/text_file.hpp"
#include "primitives/learning/classifier.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMostFiles = 500;
constexpr const char* kKnowledgeFile = "knowledge.yaml";

std::vector<fs::path> rule_files(const fs::path& folder) { return pack_files(folder, {".rules"}); }

bool has_knowledge(const fs::path& folder) {
  std::error_code ignored;
  return fs::exists(folder / kKnowledgeFile, ignored);
}

bool has_examples(const fs::path& folder) {
  std::error_code ignored;
  return fs::exists(folder / kExamplesFile, ignored);
}

bool is_pack(const fs::path& folder) {
  return has_knowledge(folder) || has_examples(folder) || !rule_files(folder).empty();
}

Examples take_examples(uint32_t file, Compiler& compiler) {
  Examples examples = read_examples(file, compiler);
  compiler.note_order(file);
  if (!compiler.diagnostics().any())
    compiler.set_examples(std::make_shared<const Classifier>(examples.samples(), examples.scales));
  return examples;
}

fs::path identity(const fs::path& path) {
  std::error_code ignored;
  return fs::canonical(path, ignored);
}

class PackLoader {
 public:
  explicit PackLoader(const PackOptions& options) : options_(options), compiler_(*options.builtins) {}

  fs::path folder_of(const std::string& pack) const {
    // A bare name means the shipped pack, whatever folders there are where the user happens to stand.
    const auto folder = pack.find('/') == std::string::npos ? shipped(pack) : std::nullopt;
    if (!folder && !is_pack(pack)) {
      std::error_code ignored;
      if (!fs::is_directory(pack, ignored)) throw Error("error: " + unknown_pack(pack));
      throw Error(fmt::format("{}: error: not a pack: the folder has no {} and no .rules file", pack, kKnowledgeFile));
    }
    return folder.value_or(pack);
  }

  void load_main(const std::string& pack) {
    const fs::path folder = folder_of(pack);
    load_rules(folder);
    load_examples();
    load_network();
    if (!options_.tests) return;
    compiler_.keep_tests();
    for (const fs::path& file : pack_files(folder, {".tests"})) load_file(file, open(folder));
  }

  Program finish() && {
    ConstantLayers layers(compiler_);
    if (num_vertices(network) > 0) {
      const uint32_t defaults = compiler_.add_source(network_defaults());
      layers.add_file(defaults, read_knowledge(defaults, compiler_).constants);
      compiler_.check_last(
          [&](const Program& program, Diagnostics& diagnostics) { check_network(network, program, diagnostics); });
    }
    for (const Pack* pack : in_order()) {
      if (pack->knowledge != kNoId) layers.add_file(pack->knowledge, pack->constants);
    }
    // The constants of a pack that did not load are missing, not unknown.
    if (!compiler_.diagnostics().any()) {
      for (const std::string& setting : options_.settings)
        layers.add_setting(compiler_.add_source({kSettingSource, setting}));
    }
    return std::move(compiler_).finish();
  }

  Network network;

 private:
  struct Pack {
    fs::path folder;
    std::vector<ConstantSource> constants;
    std::vector<Pack*> needs;  ///< The pack that it extends, then those that it uses.
    Pack* parent = nullptr;
    bool opening = true;
    bool library = false;
    uint32_t knowledge = kNoId;  ///< Among the sources.
    NetworkDescription network;
  };

  /// The pack's own, or else those of the nearest that it extends.
  void load_examples() {
    const Pack* pack = main_;
    while (pack != nullptr && !has_examples(pack->folder)) pack = pack->parent;
    if (pack == nullptr) return;
    const Examples examples =
        take_examples(compiler_.add_source(read_text(pack->folder / kExamplesFile, kLargestExamples)), compiler_);
    if (compiler_.diagnostics().any()) {
      compiler_.give_up();
    } else {
      compiler_.add_rules(compiler_.add_source(classifier_rules(examples)));
    }
  }

  /// That of the pack and of those that it extends.
  void load_network() {
    std::vector<const Pack*> lineage;
    for (const Pack* pack = main_; pack != nullptr; pack = pack->parent) lineage.insert(lineage.begin(), pack);
    NetworkDescription description;
    for (const Pack* pack : lineage) description.amend(pack->network);
    Diagnostics& diagnostics = compiler_.diagnostics();
    if (!diagnostics.any()) network = build_network(description, diagnostics);
    if (description.objects.empty()) return;
    SourceFile rules = diagnostics.any() ? SourceFile() : translate_network(network, compiler_);
    if (diagnostics.any()) {
      compiler_.give_up();
      return;
    }
    const uint32_t source = compiler_.add_source(std::move(rules));
    for (const Node& name : compiler_.add_rules(source)) use(name, *main_);
    compiler_.move_last(source);
  }

  uint32_t add_source(const fs::path& file) {
    const auto unsaved = options_.unsaved.find(identity(file));
    return compiler_.add_source(unsaved == options_.unsaved.end() ? read_text(file)
                                                                  : with_yaml_tabs_expanded({file, unsaved->second}));
  }

  void missing(Span place, std::string message) {
    compiler_.diagnostics().error(place, std::move(message));
    compiler_.give_up();
  }

  std::optional<fs::path> shipped(const std::string& name) const {
    for (const fs::path& root : options_.search) {
      if (!name.empty() && !name.starts_with('.') && is_pack(root / name)) return root / name;
    }
    return std::nullopt;
  }

  std::string unknown_pack(const std::string& name) const {
    const std::vector<std::string> names = pack_names(options_);
    const std::string advice = did_you_mean(name, names);
    if (!advice.empty() || names.empty()) return fmt::format("unknown pack '{}'{}", name, advice);
    return fmt::format("unknown pack '{}'; give a folder or one of: {}", name, fmt::join(names, ", "));
  }

  /// Another pack that one names: a path from its folder, a folder beside it, or a shipped one.
  std::optional<fs::path> find(const std::string& name, const fs::path& from, Span place) {
    const fs::path near = (name.find('/') == std::string::npos ? from / ".." / name : from / name).lexically_normal();
    if (is_pack(near) && identity(near) != identity(from)) return near;
    auto folder = shipped(name);
    if (!folder) missing(place, unknown_pack(name));
    return folder;
  }

  /// Reads the knowledge of a pack and of those that it extends.
  Pack& open(const fs::path& folder) {
    const auto [entry, fresh] = packs_.try_emplace(identity(folder), Pack{folder});
    Pack& pack = entry->second;
    if (!fresh) return pack;
    if (packs_.size() > kMostFiles)
      throw Error(fmt::format("{}: error: a pack can build on at most {} others", folder.string(), kMostFiles));
    if (main_ == nullptr) main_ = &pack;
    Knowledge knowledge;
    if (has_knowledge(folder)) {
      const uint32_t file = pack.knowledge = add_source(folder / kKnowledgeFile);
      knowledge = read_knowledge(file, compiler_);
      if (knowledge.faulty) compiler_.give_up();
      if (&pack == main_) compiler_.warn_about(file, knowledge.library);
    }
    pack.library = knowledge.library;
    pack.constants = std::move(knowledge.constants);
    pack.network = std::move(knowledge.network);
    if (const auto found =
            knowledge.extends.empty() ? std::nullopt : find(knowledge.extends, folder, knowledge.extends_span)) {
      if (Pack& parent = open(*found); parent.opening) {
        missing(knowledge.extends_span,
                fmt::format("pack '{}' extends itself, by way of this line", knowledge.extends));
      } else {
        pack.needs.push_back(pack.parent = &parent);
      }
    }
    pack.opening = false;
    return pack;
  }

  void load_rules(const fs::path& folder) {
    Pack& pack = open(folder);
    if (pack.parent != nullptr) load_rules(pack.parent->folder);
    for (const fs::path& file : rule_files(folder)) load_file(file, pack);
  }

  void load_file(const fs::path& file, Pack& pack) {
    if (!files_.insert(identity(file)).second) return;
    if (files_.size() > kMostFiles)
      throw Error(fmt::format("{}: error: a pack can load at most {} rule files", file.string(), kMostFiles));
    const uint32_t source = add_source(file);
    if (&pack == main_) compiler_.warn_about(source, pack.library);
    for (const Node& name : compiler_.add_rules(source)) use(name, pack);
    compiler_.move_last(source);
  }

  void use(const Node& name, Pack& user) {
    std::error_code ignored;
    if (const fs::path file = user.folder / (name.text + ".rules"); fs::exists(file, ignored)) {
      load_file(file, user);
      return;
    }
    const size_t dot = name.text.find('.');
    const std::string pack_name = name.text.substr(0, dot);
    const bool own = identity(user.folder).filename() == pack_name;
    const auto folder = own ? user.folder : find(pack_name, user.folder, name.span);
    if (!folder) return;
    Pack& used = open(*folder);
    user.needs.push_back(&used);
    if (dot == std::string::npos) {
      load_rules(*folder);
      return;
    }
    const std::string stem = name.text.substr(dot + 1);
    std::vector<std::string> stems;
    for (const fs::path& file : rule_files(*folder)) stems.push_back(file.stem());
    if (std::find(stems.begin(), stems.end(), stem) != stems.end()) {
      load_file(*folder / (stem + ".rules"), used);
    } else {
      missing(name.span, fmt::format("pack '{}' has no file '{}.rules'{}", pack_name, stem, did_you_mean(stem, stems)));
    }
  }

  /// Every pack after those that it needs, so that its constants replace theirs.
  std::vector<const Pack*> in_order() const {
    std::vector<const Pack*> all;
    std::set<const Pack*> seen;
    const std::function<void(const Pack*)> add = [&](const Pack* pack) {
      if (pack == nullptr || !seen.insert(pack).second) return;
      std::for_each(pack->needs.begin(), pack->needs.end(), add);
      all.push_back(pack);
    };
    add(main_);
    return all;
  }

  const PackOptions& options_;
  Compiler compiler_;
  std::map<fs::path, Pack> packs_;
  std::set<fs::path> files_;
  Pack* main_ = nullptr;
};

}  // namespace

Program load_pack(const std::string& pack, const PackOptions& options) {
  PackLoader loader(options);
  loader.load_main(pack);
  return std::move(loader).finish();
}

std::string draw_network(const std::string& pack, const PackOptions& options) {
  PackLoader loader(options);
  loader.load_main(pack);
  if (num_vertices(loader.network) == 0) throw Error(fmt::format("{}: error: this pack has no network", pack));
  return network_picture(loader.network);
}

Program recompile(std::vector<SourceFile> sources, const std::vector<uint32_t>& reading_order,
                  const BuiltinTable& builtins, const std::optional<SourceFile>& query) {
  Compiler compiler(builtins);
  for (SourceFile& source : sources) compiler.add_source(std::move(source));
  ConstantLayers layers(compiler);
  for (const uint32_t file : reading_order) {
    const std::string name = compiler.source(file).name;
    if (name == kSettingSource) {
      layers.add_setting(file);
    } else if (name.ends_with(kExamplesFile)) {
      take_examples(file, compiler);
    } else if (name.ends_with(".yaml")) {
      layers.add_file(file, read_knowledge(file, compiler).constants);
    } else {
      compiler.add_rules(file);
    }
  }
  if (query) compiler.add_query(compiler.add_source(*query));
  return std::move(compiler).finish();
}

fs::path pack_folder(const std::string& pack, const PackOptions& options) {
  return PackLoader(options).folder_of(pack);
}

std::vector<std::string> pack_names(const PackOptions& options) {
  std::set<std::string> names;
  for (const fs::path& root : options.search) {
    for (const fs::path& folder : entries_of(root)) {
      if (is_pack(folder)) names.insert(folder.filename());
    }
  }
  return {names.begin(), names.end()};
}

std::vector<fs::path> pack_files(const fs::path& folder, const std::vector<std::string>& endings) {
  std::vector<fs::path> paths = entries_of(folder);
  std::erase_if(paths, [&](const fs::path& path) {
    return std::find(endings.begin(), endings.end(), path.extension()) == endings.end();
  });
  return paths;
}

Program load_settings(const PackOptions& options) { return PackLoader(options).finish(); }

}  // namespace linewise
