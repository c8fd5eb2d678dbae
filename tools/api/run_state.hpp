// What a Run holds. It is not part of the library's interface.
#pragma once

#include "engine/board/likeness_evidence.hpp"
#include "engine/run/engine.hpp"
#include "engine/trace/recorder.hpp"
#include "tools/api/linewise.hpp"

namespace linewise {

/// It passes each event on to the recorder and to the caller's observer.
struct Run::State : Observer {
  explicit State(Pack compiled) : pack(std::move(compiled)), board(pack.program().modes.size()) {}

  /// The guest hears of a firing first, so that it can pause the run just before it.
  void fired(MatchId id, const Match& match) override {
    if (guest != nullptr) guest->fired(id, match);
    if (recorder) recorder->fired(id, match);
  }
  void grouped(MatchId id, const Match& match, std::span<const MatchId> ties) override {
    tell([&](Observer& to) { to.grouped(id, match, ties); });
  }
  void retracted(MatchId id, std::span<const FactId> defeated_by) override {
    tell([&](Observer& to) { to.retracted(id, defeated_by); });
  }
  void posted(FactId fact) override {
    tell([&](Observer& to) { to.posted(fact); });
  }
  void withdrawn(FactId fact) override {
    tell([&](Observer& to) { to.withdrawn(fact); });
  }
  void held_back(const Conclusion& conclusion) override {
    tell([&](Observer& to) { to.held_back(conclusion); });
  }
  void message(const Action& action, std::string_view text) override {
    tell([&](Observer& to) { to.message(action, text); });
    if (on_message) on_message(pack.program().where(action.span), std::string(text));
  }

  template <class Event>
  void tell(const Event& event) {
    if (recorder) event(*recorder);
    if (guest != nullptr) event(*guest);
  }

  Pack pack;
  std::shared_ptr<Sheet> sheet = std::make_shared<Sheet>();
  std::shared_ptr<const Evidence> evidence;            ///< Null if none was needed.
  std::shared_ptr<const LikenessEvidence> likenesses;  ///< Likewise.
  bool typed = false;  ///< Whether any of its texts is a person's, and not the picture's.
  decltype(Input::on_message) on_message;
  std::string image;
  std::vector<ModeId> modes;
  Budgets budgets;
  FactId first_answer = kNoId;  ///< What is given after the rules have finished is an answer.
  Blackboard board;
  std::optional<Recorder> recorder;
  Observer* guest = nullptr;
  Engine engine{pack.program(), board, *sheet, this};
};

}  // namespace linewise
