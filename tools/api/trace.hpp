// Questioning a run: why something is there, and why something is not. See docs/api.md.
#pragma once

#include "engine/explain/note.hpp"
#include "tools/api/linewise.hpp"

namespace linewise {

class Replay;

/// Where and when something is asked about.
struct Question {
  std::optional<Point> at;        ///< In pixels. Without it or `element`, anywhere.
  double within = 0;              ///< How near to `at`, in pixels. Zero for one and a half letters.
  std::optional<FactId> element;  ///< The id of any of its facts.
  std::optional<size_t> step;     ///< As things stood after this many firings; by default, at the end.
  size_t most = 3;                ///< Misses to tell.
};

/// All that happened in a run, with its rules and its sheet. It is for one thread at a time.
class Trace {
 public:
  /// Of a run with `Input::record`, as far as it has come. It stays valid when the run is gone.
  explicit Trace(const Run& run);
  /// Of a file that `save` wrote. It needs no other file, but does need any built-ins that its rules had.
  explicit Trace(const std::filesystem::path& file, const BuiltinTable& builtins = BuiltinTable::standard());
  Trace(Trace&&) noexcept;
  Trace& operator=(Trace&&) noexcept;
  ~Trace();

  /// Writes a run with `Input::record` to a file.
  static void save(const Run& run, const std::filesystem::path& file);
  /// Takes in what has happened since in the run that it was made from.
  void catch_up(const Run& run);

  /// The proof of the object or fact with this id, `depth` rules deep.
  std::vector<Note> why(FactId id, size_t depth = 40);
  /// The same for what is at a place: an object if there is one. `mode`, if not empty, says what to look for.
  std::vector<Note> why(const Question& question, const std::string& mode = "", size_t depth = 40);
  /// Why a rule, or a rule set, did not fire there; or why there is no element of a mode.
  std::vector<Note> why_not(const std::string& target, const Question& question);
  /// As the command line prints them.
  std::string text(const std::vector<Note>& notes, bool coloured = false) const;

  const std::string& image() const;
  const Program& program() const;
  /// For tools that look further in.
  Replay& replay();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace linewise
