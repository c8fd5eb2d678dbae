// The library's front door: load a pack, run it on a scan or on facts, and read the objects. See docs/api.md.
// Everything here throws linewise::Error for bad input.
#pragma once

#include "engine/run/budgets.hpp"
#include "knowledge/pack.hpp"
#include "knowledge/placing.hpp"
#include "primitives/support/error.hpp"
#include "primitives/text/transcript.hpp"
#include "tools/export/feature.hpp"

namespace linewise {

class Engine;
class Observer;
class Run;
struct Lettering;

/// What to run a pack on: an image, facts, or both.
struct Input {
  std::filesystem::path image;
  std::optional<Scan> scan;         ///< Pixels already in memory, in place of `image`.
  double dpi = 0;                   ///< Zero to trust the image.
  std::optional<SourceFile> facts;  ///< JSON, under the name that errors should give it.
  std::vector<std::string> show;    ///< Working modes to report beside the objects.
  Budgets budgets;
  /// Called for each `message`, with its place as "file:line:column".
  std::function<void(const std::string& place, const std::string& text)> on_message;
  bool record = false;         ///< Keep all that happens, for a Trace. It does not change the result.
  bool profile = false;        ///< Keep the engine's `costs`.
  std::optional<Scale> scale;  ///< In place of the one that is measured.
  /// A run on the same image, perhaps with other rules. Its cleaned sheet and the text that it read are used again.
  const Run* earlier = nullptr;
  Placing placing;                       ///< How to georeference it. By default the image's own files say.
  std::optional<SourceFile> prior;       ///< GeoJSON of what was known before.
  size_t page = 0;                       ///< From 1. A file of several pages needs it.
  std::shared_ptr<const ScanFile> file;  ///< `image`, if it is open already.
  bool anyway = false;                   ///< Interpret it even if it is damaged, or like a photograph or noise.
  std::vector<std::string> needed;       ///< Modes of the vectoriser to post even if no rule reads them.
  std::vector<TypedText> typed;          ///< Each takes the place of the lettering in its area, and of earlier ones.
};

/// One thing that was found. It stays valid when the run is gone.
struct Object {
  FactId id = 0;
  std::string class_name;
  double confidence = 1;
  std::string rule;
  ShapePointer shape;  ///< Null if it has no geometry.
  /// Lengths are pixels and angles radians.
  std::map<std::string, Value> attributes;
  std::string doubt;  ///< Why it wants checking; empty if it does not.
};

/// A run of a pack. It is finished, unless it came from `Pack::start`.
class Run {
 public:
  Run(Run&&) noexcept;
  Run& operator=(Run&&) noexcept;
  ~Run();

  /// Those of one class, which may be any mode; or, with no name, all that are reported.
  std::vector<Object> objects(const std::string& class_name = "") const;
  std::string geojson() const;
  std::string geopackage() const;
  std::string svg() const;
  std::string dxf() const;
  std::string csv() const;
  /// These two throw Error unless some objects join others by the attributes `from` and `to`.
  std::string graphml() const;
  std::string epanet() const;

  /// For writers of other formats. It refers to this run.
  Result result() const;
  /// For justifications and everything else.
  const Engine& engine() const;
  const Blackboard& board() const;
  /// The rows that the finder saw; none if no rule reads them.
  const Lettering& lettering() const;

  /// To post more facts before `finish`.
  Blackboard& board();
  /// Fires rules until none can. If it throws, what has happened so far can still be traced.
  void finish(Observer* observer = nullptr);
  /// To give or withdraw facts after that, and to work out what follows.
  Engine& engine();
  void resume();

 private:
  friend class Pack;
  friend class Trace;
  struct State;
  explicit Run(std::unique_ptr<State> state);
  std::unique_ptr<State> state_;
};

/// A compiled pack. It can be copied cheaply, and run on several threads at once.
class Pack {
 public:
  /// `name` is a shipped pack's name or a folder. `default_pack_folders()` are searched after `options.search`.
  explicit Pack(const std::string& name, PackOptions options = {});

  /// From what a Program keeps. It reads no file.
  static Pack from_sources(std::vector<SourceFile> sources, const std::vector<uint32_t>& reading_order,
                           const BuiltinTable& builtins = BuiltinTable::standard());
  /// The same pack with one more file of rules, which cannot `use` others.
  Pack with_rules(SourceFile rules) const;

  Run run(Input input) const;
  /// Posts the vectors and facts, and fires no rule yet.
  Run start(Input input) const;
  const Program& program() const;
  const BuiltinTable& builtins() const;

 private:
  struct Compiled;
  Pack() = default;
  std::shared_ptr<const Compiled> compiled_;
};

/// The folders in LINEWISE_RULES, then that of the shipped packs.
std::vector<std::filesystem::path> default_pack_folders();
/// Says where the shipped packs are, for a program that is not installed beside them. Returns true.
bool use_shipped_packs(const char* folder);

// find_package(linewise) defines this.
#ifdef LINEWISE_INSTALLED_RULES
inline const bool kShippedPacksFound = use_shipped_packs(LINEWISE_INSTALLED_RULES);
#endif

}  // namespace linewise
