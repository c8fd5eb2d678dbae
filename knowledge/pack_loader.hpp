#pragma once

#include "knowledge/editions.hpp"
#include "knowledge/learning/examples.hpp"
#include "knowledge/network/network.hpp"
#include "knowledge/pack.hpp"
#include "knowledge/text_file.hpp"
#include "knowledge/vocabulary.hpp"

namespace linewise {

/// Reads a pack with all that it extends and uses, taking the shipped packs from one edition.
class PackLoader {
 public:
  PackLoader(const PackOptions& options, const Editions& editions, int edition)
      : options_(options), editions_(editions), edition_(edition), compiler_(*options.builtins) {}

  /// Reads and parses everything. Examples can be left out, for a loader that is only asked for names.
  void load(const std::filesystem::path& folder, bool examples = true);

  /// An `edition` in a user's knowledge file.
  struct Statement {
    int edition = 0;
    SourcePlace place;
  };
  std::vector<Statement> statements() const;
  /// Whether a shipped pack is loaded, and there is a pack or setting that does not say for which edition it is.
  bool edition_is_open() const;
  /// The names of the sources of the user's packs that state their edition. Settings go with the main pack.
  std::set<std::string> settled_sources() const;
  bool gives_constant(const std::string& name) const;

  std::set<PackName> shipped_names() const;
  /// The tests count whether or not they are loaded, so that all commands come to the same edition.
  Vocabulary vocabulary() const;

  /// The place may be of another loader's source.
  void warn(const SourcePlace& place, std::string message);
  /// Compiles it all, after which only the network is left. `newer` is as for Scopes.
  Program finish(const std::set<PackName>& newer = {});

  Network network;

 private:
  struct Pack {
    std::filesystem::path folder;
    Knowledge knowledge;
    uint32_t knowledge_file = kNoId;  ///< Among the sources.
    std::vector<Pack*> needs;         ///< The packs that it extends, then those that it uses.
    std::vector<Pack*> parents;
    bool opening = true;
    bool shipped = false;

    bool is_open() const { return !shipped && knowledge.edition == 0; }
  };

  Pack& open(const std::filesystem::path& folder);
  std::optional<std::filesystem::path> find(const std::string& name, const std::filesystem::path& from, Span place);
  /// A pack, after all that it extends.
  static std::vector<Pack*> lineage(Pack* last);
  void load_rules(const std::filesystem::path& folder);
  void load_file(const std::filesystem::path& file, Pack& pack);
  void use(const Node& name, Pack& user);
  void load_examples();
  void load_network();
  DecodedText text_of(const std::filesystem::path& file) const;
  uint32_t add_text(DecodedText text, const Pack& owner);
  uint32_t add_source(SourceFile source, const Pack& owner);
  void missing(Span place, std::string message);

  static std::vector<Pack*> in_order(Pack* last);
  std::vector<PackScope> scopes() const;
  using OwnedNameVisitor = std::function<void(const Pack& owner, NameRole, const PackName&, const Span& written)>;
  void each_loaded_name(const OwnedNameVisitor& visit) const;
  void mention_tests(Vocabulary& words) const;
  void check_changed();

  const PackOptions& options_;
  const Editions& editions_;
  int edition_;
  Compiler compiler_;
  std::map<std::filesystem::path, Pack> packs_;
  std::set<std::filesystem::path> files_;
  std::map<uint32_t, const Pack*> owners_;  ///< Of the sources that are files.
  Pack* main_ = nullptr;
  bool lacks_pack_ = false;
};

/// Reads one of the compiler's sources as examples, and gives it their classifier.
Examples take_examples(uint32_t file, Compiler& compiler);

}  // namespace linewise
