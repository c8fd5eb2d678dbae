#include "engine/trace/replay.hpp"

#include "engine/board/lettering_settings.hpp"
#include "engine/trace/recorder.hpp"

namespace linewise {

Replay::Replay(const Program& compiled, const Sheet& scanned, const History& recorded)
    : program(compiled),
      sheet(scanned),
      history(recorded),
      board(compiled.modes.size()),
      scene(board, scanned, compiled.examples.get(), &compiled.modes),
      evaluator(scene),
      join(compiled, board, scene) {
  choose_reader(program, scene.reader);
}

void Replay::seek(Moment moment) {
  if (recalled_ < history.recollections.size()) {
    remind(scene, program, std::span(history.recollections).subspan(recalled_));
    recalled_ = history.recollections.size();
  }
  if (moment < now_) {
    board = Blackboard(program.modes.size());
    now_ = 0;
  }
  for (; now_ < moment; ++now_) {
    const History::Event& event = history.events[now_];
    if (event.kind == History::Event::Kind::Posted) post(history.facts[event.subject]);
    if (event.kind == History::Event::Kind::Withdrawn) board.withdraw(event.subject);
  }
}

void Replay::post(const History::PastFact& fact) {
  while (board.element_count() <= fact.element) {
    const History::Element& element = history.elements[board.element_count()];
    const ElementId id = board.add_element(element.shape);
    for (const ElementId part : element.parts) board.links().add(id, part, Link::Part);
    for (const ElementId other : element.joined) board.links().add(id, other, Link::Joined);
  }
  board.post({fact.element, fact.mode, fact.confidence, fact.reason}, fact.attributes);
}

}  // namespace linewise
