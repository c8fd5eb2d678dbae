#include "knowledge/pack_loader.hpp"

#include <fmt/format.h>

#include "dsl/syntax/parser.hpp"
#include "knowledge/constant_layers.hpp"
#include "knowledge/layer_models.hpp"
#include "knowledge/network/translation.hpp"
#include "knowledge/pack_folders.hpp"
#include "knowledge/pictures.hpp"
#include "knowledge/yaml_text.hpp"
#include "primitives/learning/classifier.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

constexpr size_t kMostFiles = 500;

std::vector<fs::path> rule_files(const fs::path& folder) { return pack_files(folder, {".rules"}); }

fs::path identity(const fs::path& path) {
  std::error_code ignored;
  return fs::canonical(path, ignored);
}

}  // namespace

Examples take_examples(uint32_t file, Compiler& compiler) {
  Examples examples = read_examples(file, compiler);
  compiler.note_order(file);
  if (!compiler.diagnostics().any())
    compiler.set_examples(std::make_shared<const Classifier>(examples.samples(), examples.scales));
  return examples;
}

void PackLoader::load(const fs::path& folder, bool examples) {
  load_rules(editions_.in_edition(folder, edition_));
  if (examples) load_examples();
  load_network();
  for (const Pack* pack : lineage(main_)) {
    for (const fs::path& file : picture_files(pack->folder))
      take_picture(add_source(picture_source(file), *pack), compiler_);
    std::error_code ignored;
    if (const fs::path model = layer_model_file(pack->folder); fs::exists(model, ignored)) {
      const auto unsaved = options_.unsaved.find(identity(model));
      take_layer_model(
          add_source({model, unsaved == options_.unsaved.end() ? read_file(model) : unsaved->second}, *pack),
          compiler_);
    }
  }
  // What a shipped pack builds on is shipped too, even if no frozen edition has it.
  for (auto& [path, pack] : packs_) {
    if (!pack.shipped) continue;
    for (Pack* base : in_order(&pack)) base->shipped = true;
  }
  if (!options_.tests) return;
  compiler_.keep_tests();
  for (const fs::path& file : pack_files(main_->folder, {".tests"})) load_file(file, *main_);
}

Program PackLoader::finish(const std::set<PackName>& newer) {
  ConstantLayers layers(compiler_);
  if (num_vertices(network) > 0) {
    const uint32_t defaults = compiler_.add_source(network_defaults());
    layers.add_file(defaults, read_knowledge(defaults, compiler_).constants);
    compiler_.check_last(
        [&](const Program& program, Diagnostics& diagnostics) { check_network(network, program, diagnostics); });
  }
  for (const Pack* pack : in_order(main_)) {
    if (pack->knowledge_file != kNoId) layers.add_file(pack->knowledge_file, pack->knowledge.constants);
  }
  // The constants of a pack that did not load are missing, not unknown.
  if (!compiler_.diagnostics().any()) {
    for (const std::string& setting : options_.settings)
      layers.add_setting(compiler_.add_source({kSettingSource, setting}));
  }
  if (main_ != nullptr) {
    check_changed();
    compiler_.add_source(Scopes::describe(scopes(), newer));
  }
  return std::move(compiler_).finish();
}

std::vector<PackLoader::Pack*> PackLoader::lineage(Pack* last) {
  std::vector<Pack*> all;
  const std::function<void(Pack*)> add = [&](Pack* pack) {
    if (std::find(all.begin(), all.end(), pack) != all.end()) return;
    std::for_each(pack->parents.begin(), pack->parents.end(), add);
    all.push_back(pack);
  };
  add(last);
  return all;
}

/// The pack's own, or else those of the nearest that it extends.
void PackLoader::load_examples() {
  const std::vector<Pack*> all = lineage(main_);
  const auto last = std::find_if(all.rbegin(), all.rend(), [](const Pack* own) { return has_examples(own->folder); });
  if (last == all.rend()) return;
  const Pack* const pack = *last;
  const Examples examples =
      take_examples(add_text(decode_text(pack->folder / kExamplesFile, kLargestExamples), *pack), compiler_);
  if (compiler_.diagnostics().any()) {
    compiler_.give_up();
  } else {
    compiler_.add_rules(compiler_.add_source(classifier_rules(examples)));
  }
}

/// That of the pack and of those that it extends.
void PackLoader::load_network() {
  NetworkDescription description;
  for (const Pack* pack : lineage(main_)) description.amend(pack->knowledge.network);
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

DecodedText PackLoader::text_of(const fs::path& file) const {
  const auto unsaved = options_.unsaved.find(identity(file));
  if (unsaved == options_.unsaved.end()) return decode_text(file);
  return {with_yaml_spaces_plain({file, unsaved->second})};
}

uint32_t PackLoader::add_text(DecodedText text, const Pack& owner) {
  const uint32_t file = add_source(std::move(text.file), owner);
  for (const auto& [span, message] : text.warnings)
    compiler_.diagnostics().warning({file, span.begin, span.end}, message);
  return file;
}

uint32_t PackLoader::add_source(SourceFile source, const Pack& owner) {
  const uint32_t file = compiler_.add_source(std::move(source));
  owners_[file] = &owner;
  return file;
}

void PackLoader::missing(Span place, std::string message) {
  compiler_.diagnostics().error(place, std::move(message));
  compiler_.give_up();
}

/// Another pack that one names: a path from its folder, a folder beside it, or a shipped one.
std::optional<fs::path> PackLoader::find(const std::string& name, const fs::path& from, Span place) {
  const fs::path near = editions_.in_edition(
      (name.find('/') == std::string::npos ? from / ".." / name : from / name).lexically_normal(), edition_);
  if (is_pack(near) && identity(near) != identity(from)) return near;
  for (const fs::path& root : options_.search) {
    if (name.empty() || name.starts_with('.')) break;
    if (fs::path folder = editions_.in_edition(root / name, edition_); is_pack(folder)) return folder;
  }
  lacks_pack_ = true;
  missing(place, unknown_pack(name, options_));
  return std::nullopt;
}

/// Reads the knowledge of a pack and of those that it extends.
PackLoader::Pack& PackLoader::open(const fs::path& folder) {
  const auto [entry, fresh] = packs_.try_emplace(identity(folder), Pack{folder});
  Pack& pack = entry->second;
  if (!fresh) return pack;
  if (packs_.size() > kMostFiles)
    throw Error(fmt::format("{}: error: a pack can build on at most {} others", folder.string(), kMostFiles));
  if (main_ == nullptr) main_ = &pack;
  pack.shipped = editions_.is_shipped(folder);
  Knowledge& knowledge = pack.knowledge;
  if (has_knowledge(folder)) {
    const uint32_t file = pack.knowledge_file = add_text(text_of(folder / kKnowledgeFile), pack);
    knowledge = read_knowledge(file, compiler_);
    if (knowledge.faulty) compiler_.give_up();
    if (&pack == main_) compiler_.warn_about(file, knowledge.library);
  }
  if (knowledge.edition > editions_.current() && !editions_.frozen().empty()) {
    missing(knowledge.edition_span, fmt::format("the newest edition of the shipped packs here is {}, not {}",
                                                editions_.current(), knowledge.edition));
  }
  for (const Word& base : knowledge.extends) {
    const std::optional<fs::path> found = find(base.text, folder, base.span);
    if (!found) continue;
    if (Pack& parent = open(*found); parent.opening) {
      missing(base.span, fmt::format("pack '{}' extends itself, by way of this line", base.text));
    } else {
      pack.needs.push_back(pack.parents.emplace_back(&parent));
    }
  }
  pack.opening = false;
  return pack;
}

void PackLoader::load_rules(const fs::path& folder) {
  Pack& pack = open(folder);
  for (Pack* own : lineage(&pack)) {
    for (const fs::path& file : rule_files(own->folder)) load_file(file, *own);
  }
}

void PackLoader::load_file(const fs::path& file, Pack& pack) {
  if (!files_.insert(identity(file)).second) return;
  if (files_.size() > kMostFiles)
    throw Error(fmt::format("{}: error: a pack can load at most {} rule files", file.string(), kMostFiles));
  const uint32_t source = add_text(text_of(file), pack);
  if (&pack == main_) compiler_.warn_about(source, pack.knowledge.library);
  for (const Node& name : compiler_.add_rules(source)) use(name, pack);
  compiler_.move_last(source);
}

void PackLoader::use(const Node& name, Pack& user) {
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
std::vector<PackLoader::Pack*> PackLoader::in_order(Pack* last) {
  std::vector<Pack*> all;
  std::set<const Pack*> seen;
  const std::function<void(Pack*)> add = [&](Pack* pack) {
    if (pack == nullptr || !seen.insert(pack).second) return;
    std::for_each(pack->needs.begin(), pack->needs.end(), add);
    all.push_back(pack);
  };
  add(last);
  return all;
}

std::vector<PackScope> PackLoader::scopes() const {
  const std::vector<Pack*> packs = in_order(main_);
  std::map<const Pack*, ScopeId> ids;
  std::vector<PackScope> all;
  for (const Pack* pack : packs) {
    ids[pack] = static_cast<ScopeId>(all.size());
    all.push_back({identity(pack->folder).filename(), pack->shipped});
  }
  for (Pack* pack : packs) {
    for (const Pack* base : in_order(pack)) all[ids.at(pack)].bases.insert(ids.at(base));
  }
  for (const auto& [file, owner] : owners_) {
    if (ids.contains(owner)) all[ids.at(owner)].files.insert(file);
  }
  return all;
}

std::vector<PackLoader::Statement> PackLoader::statements() const {
  std::vector<Statement> all;
  for (const Pack* pack : in_order(main_)) {
    if (pack->shipped || pack->knowledge.edition == 0) continue;
    const Span& span = pack->knowledge.edition_span;
    all.push_back(
        {pack->knowledge.edition, {std::make_shared<SourceFile>(compiler_.source(span.file)), span.begin, span.end}});
  }
  return all;
}

// A pack that failed to load may lack only a shipped pack that has been dropped.
bool PackLoader::edition_is_open() const {
  const auto any = [&](const auto& test) {
    return std::any_of(packs_.begin(), packs_.end(), [&](const auto& entry) { return test(entry.second); });
  };
  if (main_->shipped) return !options_.settings.empty();
  return any([](const Pack& pack) { return pack.is_open(); }) &&
         (lacks_pack_ || any([](const Pack& pack) { return pack.shipped; }));
}

std::set<std::string> PackLoader::settled_sources() const {
  const auto settled = [](const Pack& pack) { return !pack.shipped && pack.knowledge.edition != 0; };
  std::set<std::string> names;
  if (settled(*main_)) names.insert(kSettingSource);
  for (const auto& [file, owner] : owners_) {
    if (settled(*owner)) names.insert(compiler_.source(file).name);
  }
  return names;
}

bool PackLoader::gives_constant(const std::string& name) const {
  return std::any_of(packs_.begin(), packs_.end(), [&](const auto& entry) {
    const std::vector<ConstantSource>& constants = entry.second.knowledge.constants;
    return std::any_of(constants.begin(), constants.end(), [&](const ConstantSource& own) { return own.name == name; });
  });
}

void PackLoader::each_loaded_name(const OwnedNameVisitor& visit) const {
  std::vector<SourceFile> generated;
  const NameVisitor place = [&](NameRole role, const PackName& name, const Span& span) {
    const Span written = generated.empty() ? span : as_written(generated, {0, span.begin, span.end});
    const auto owner = owners_.find(written.file);
    if (owner == owners_.end()) return;
    // The classifiers are there in any edition.
    if (role == NameRole::Declared && compiler_.source(written.file).name.ends_with(kExamplesFile)) return;
    visit(*owner->second, role, name, written);
  };
  for (const Pack* pack : in_order(main_)) each_name(pack->knowledge, place);
  for (const Node& file : compiler_.files()) {
    generated.clear();
    if (!owners_.contains(file.span.file)) generated.push_back(compiler_.source(file.span.file));
    each_name(file, place);
  }
}

std::set<PackName> PackLoader::shipped_names() const {
  std::set<PackName> names;
  each_loaded_name([&](const Pack& owner, NameRole role, const PackName& name, const Span&) {
    if (owner.shipped && role == NameRole::Declared) names.insert(name);
  });
  return names;
}

Vocabulary PackLoader::vocabulary() const {
  Vocabulary words;
  std::map<uint32_t, std::shared_ptr<const SourceFile>> copies;
  each_loaded_name([&](const Pack& owner, NameRole role, const PackName& name, const Span& span) {
    if (role == NameRole::Declared) (owner.shipped ? words.shipped : words.own).insert(name);
    if (!owner.is_open()) return;
    std::shared_ptr<const SourceFile>& copy = copies[span.file];
    if (!copy) copy = std::make_shared<SourceFile>(compiler_.source(span.file));
    (role == NameRole::Declared ? words.declared : words.mentioned)
        .emplace(name, SourcePlace{copy, span.begin, span.end});
  });
  for (const auto& [path, pack] : packs_) {
    if (!pack.shipped) continue;
    for (const auto& [name, how] : pack.knowledge.changed) words.changed.emplace(name.text, how);
  }
  if (main_->is_open() && !options_.tests) mention_tests(words);
  return words;
}

void PackLoader::mention_tests(Vocabulary& words) const {
  for (const fs::path& file : pack_files(main_->folder, {".tests"})) {
    try {
      const auto source = std::make_shared<const SourceFile>(text_of(file).file);
      Diagnostics ignored;
      const std::optional<Node> tests = parse_rules(source->text, 0, ignored);
      if (!tests) continue;
      each_name(*tests, [&](NameRole role, const PackName& name, const Span& span) {
        if (role == NameRole::Mentioned) words.mentioned.emplace(name, SourcePlace{source, span.begin, span.end});
      });
    } catch (const Error&) {
      // Tests that cannot be read are the concern of the commands that load them.
    }
  }
}

void PackLoader::check_changed() {
  if (main_->knowledge.changed.empty()) return;
  std::vector<std::string> known;
  each_loaded_name([&](const Pack&, NameRole role, const PackName& name, const Span&) {
    if (role == NameRole::Declared) known.push_back(name.second);
  });
  for (const auto& [name, how] : main_->knowledge.changed) {
    if (std::find(known.begin(), known.end(), name.text) != known.end()) continue;
    compiler_.diagnostics().warning(
        name.span, fmt::format("nothing in this pack is called '{}'{}", name.text, did_you_mean(name.text, known)));
  }
}

void PackLoader::warn(const SourcePlace& place, std::string message) {
  const auto loaded = std::find_if(owners_.begin(), owners_.end(), [&](const auto& entry) {
    return compiler_.source(entry.first).name == place.source->name;
  });
  const uint32_t file = loaded != owners_.end() ? loaded->first : compiler_.add_source(*place.source);
  compiler_.diagnostics().warning({file, place.begin, place.end}, std::move(message));
}

}  // namespace linewise
