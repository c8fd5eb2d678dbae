#include "tools/viewer/report_data.hpp"

#include <fmt/core.h>

#include "engine/board/vector_modes.hpp"
#include "engine/explain/proof.hpp"
#include "engine/run/conclusions.hpp"
#include "primitives/geometry/measures.hpp"
#include "tools/export/account.hpp"
#include "tools/export/feature.hpp"
#include "tools/export/output_buffer.hpp"
#include "tools/export/picture.hpp"
#include "tools/viewer/page.hpp"

namespace linewise {
namespace {

/// Writes nested JSON arrays, and puts in the commas.
class Arrays {
 public:
  explicit Arrays(const Sink& sink) : out_(sink) {}

  Arrays& open() { return put("[", true); }
  Arrays& close() {
    out_ << ']';
    fresh_ = false;
    return *this;
  }
  Arrays& key(const char* name) { return put(fmt::format("\"{}\":", name), true); }
  Arrays& text(std::string_view text) { return put(json_string(text), false); }
  Arrays& number(double number) {
    put("", false).out_ << number;
    return *this;
  }
  /// None is -1.
  Arrays& id(uint32_t id) { return number(id == kNoId ? -1.0 : double(id)); }
  Arrays& ids(std::span<const uint32_t> all) {
    return each(all, [&](uint32_t one) { id(one); });
  }
  template <class Items, class Write>
  Arrays& each(const Items& items, const Write& write) {
    open();
    for (const auto& item : items) write(item);
    return close();
  }
  /// Each item as an array of its own.
  template <class Items, class Write>
  Arrays& rows(const Items& items, const Write& write) {
    return each(items, [&](const auto& item) {
      open();
      write(item);
      close();
    });
  }
  void flush() { out_.flush(); }

 private:
  Arrays& put(std::string_view piece, bool opens) {
    if (!fresh_) out_ << ',';
    out_ << piece;
    fresh_ = opens;
    return *this;
  }

  OutputBuffer out_;
  bool fresh_ = true;
};

void write_place(Arrays& out, const Program& program, const Span& compiled) {
  const Span span = as_written(program.sources, compiled);
  out.open().id(span.file).number(program.sources[span.file].place(span.begin).line);
  out.number(program.sources[span.file].place(span.end).line).close();
}

class DataWriter {
 public:
  DataWriter(Trace& trace, const Sink& sink)
      : trace_(trace),
        program_(trace.program()),
        history_(trace.replay().history),
        phrases_(trace.replay()),
        judge_(trace.replay()),
        out_(sink) {}

  void write() {
    const Sheet& sheet = trace_.replay().sheet;
    out_.key("image").text(trace_.image()).key("failure").text(history_.failure);
    out_.key("sheet").open().number(sheet.ink.width()).number(sheet.ink.height()).number(sheet.scale.mm);
    out_.number(sheet.scale.letter).close();
    write_pack();
    out_.key("elements").rows(history_.elements, [&](const History::Element& element) { write_element(element); });
    out_.key("facts").rows(history_.facts, [&](const History::PastFact& fact) { write_fact(fact); });
    out_.key("firings").rows(history_.firings, [&](const History::Firing& firing) { write_firing(firing); });
    out_.key("losses").rows(history_.losses, [&](const History::Loss& loss) {
      out_.id(loss.firing).id(step(loss.moment)).id(loss.contested).id(loss.winner);
      out_.text(program_.modes[loss.mode].name + phrases_.attributes(loss.mode, loss.attributes))
          .text(phrases_.loss(loss));
    });
    out_.key("messages").rows(history_.messages, [&](const History::Message& message) {
      out_.id(message.firing).text(message.text);
    });
    write_account();
    out_.flush();
  }

 private:
  /// As things stand at the end.
  void write_account() {
    Replay& replay = trace_.replay();
    replay.seek(history_.end());
    const ObjectDoubts doubts(program_, replay.board);
    const Account account = account_of(replay.sheet, program_, replay.board, doubts);
    out_.key("account").open().text(account_text(account)).text(account.advice);
    out_.text(account.explained < account.ink ? unexplained_picture(account.unexplained, kMostViewed).url() : "");
    out_.rows(account.doubts, [&](FactId fact) { out_.id(fact).text(doubts.of(fact)); });
    out_.rows(account.unread, [&](FactId fact) {
      const std::vector<Value> values = current_attributes(program_, replay.board, fact);
      out_.id(fact).text(
          unread_remark(Feature{fact, program_.modes[replay.board.fact(fact).mode], nullptr, values}["guess"]));
    });
    out_.open().text(kDoubtColour).text(kUnreadColour).text(kUnexplainedColour).close().close();
  }

  uint32_t step(Moment moment) const { return moment == kNever ? kNoId : history_.events[moment].step; }

  void write_pack() {
    out_.key("sources").rows(program_.sources,
                             [&](const SourceFile& source) { out_.text(short_name(source)).text(source.text); });
    out_.key("modes").rows(program_.modes, [&](const Mode& mode) {
      const auto id = static_cast<ModeId>(&mode - program_.modes.data());
      out_.text(mode.name)
          .text(mode.object             ? "object"
                : mode.is_cell          ? "cell"
                : id <= kRemnant        ? "vector"
                : id < kVectorModeCount ? "evidence"
                                        : "mode")
          .text(mode.about);
      out_.each(mode.attributes, [&](const Attribute& attribute) { out_.text(attribute.name); });
    });
    out_.key("rules").rows(program_.rules, [&](const Rule& rule) {
      out_.text(fmt::format("{}.{}", rule.set, rule.name))
          .text(rule.about)
          .text(rule.phase < program_.phases.size() ? program_.phases[rule.phase] : "");
      write_place(out_, program_, rule.written);
    });
    out_.key("clauses").rows(program_.clauses, [&](const Clause& clause) {
      out_.id(clause.rule).rows(judge_.outline(clause), [&](const Demand& demand) {
        write_place(out_.text(demand.text), program_, demand.place);
      });
    });
  }

  /// As a list of rings, each its kind and then its coordinates.
  void write_rings(const Shape& shape) {
    if (shape.kind != Shape::Kind::Collection) {
      out_.open().number(static_cast<int>(shape.kind));
      for (const Point p : shape.points) out_.number(p.x).number(p.y);
      out_.close();
    }
    for (const Shape& part : shape.parts) write_rings(part);
  }

  void write_element(const History::Element& element) {
    const bool placed = element.shape && !element.shape->empty();
    out_.open();
    if (placed) write_rings(*element.shape);
    out_.close().ids(element.parts);
    if (placed)
      out_.number(length(*element.shape))
          .number(breadth(*element.shape))
          .number(area(*element.shape))
          .number(direction(*element.shape) / kDegree);
  }

  void write_fact(const History::PastFact& fact) {
    const Mode& mode = program_.modes[fact.mode];
    out_.id(fact.element)
        .id(fact.mode)
        .number(100 * fact.confidence)
        .id(fact.reason)
        .id(step(fact.posted))
        .id(step(fact.withdrawn));
    ValueStyle style = phrases_.style();
    style.quoted = false;
    const Shape* box = nullptr;
    out_.open();
    for (size_t i = 0; i < fact.attributes.size(); ++i) {
      const Type& type = mode.attributes[i].type;
      style.digits = type.same_units(types::number()) && !type.is(Type::Kind::List) ? 5 : 3;
      out_.text(value_text(fact.attributes[i], type, style));
      if (mode.attributes[i].name == "text_box" && fact.attributes[i].is<Shape>()) box = &fact.attributes[i].shape();
    }
    out_.close().text(
        fact.withdrawn == kNever ? "" : phrases_.withdrawal(static_cast<FactId>(&fact - history_.facts.data())));
    if (fact.mode == kLikeness) write_laid(fact);
    if (box == nullptr) return;
    out_.open();
    write_rings(*box);
    out_.close();
  }

  /// In place of a text's box, nothing; then the picture's ink that is there, that which is missing, and the extra ink.
  void write_laid(const History::PastFact& fact) {
    const Feature likeness{0, program_.modes[kLikeness], nullptr, fact.attributes};
    out_.number(0).rows(std::array{"matched", "missing", "extra"}, [&](const char* name) {
      const Value points = likeness[name];
      for (size_t i = 0; !points.none() && i < points.list().size(); ++i) {
        if (!points.list()[i].none()) write_rings(points.list()[i].shape());
      }
    });
  }

  void write_firing(const History::Firing& firing) {
    const auto id = static_cast<FiringId>(&firing - history_.firings.data());
    out_.id(firing.clause).id(step(firing.retracted)).text(firing.retracted == kNever ? "" : phrases_.retraction(id));
    out_.ids(spanning_ties(history_, firing));
    out_.rows(firing.is_group() ? std::vector<Verdict>() : judge_.of(id), [&](const Verdict& verdict) {
      out_.text(verdict_summary(verdict));
      for (const FactId fact : verdict.facts) out_.id(fact);
    });
  }

  Trace& trace_;
  const Program& program_;
  const History& history_;
  Phrases phrases_;
  Judge judge_;
  Arrays out_;
};

void write_notes(Arrays& out, const Program& program, const std::vector<Note>& notes) {
  constexpr std::array kKinds{"plain", "fact", "rule", "holds", "fails", "undecided", "detail"};
  out.rows(notes, [&](const Note& note) {
    out.text(kKinds.at(static_cast<size_t>(note.kind))).text(note.text).ids(note.elements);
    write_notes(out, program, note.children);
    if (note.place) write_place(out, program, *note.place);
  });
}

}  // namespace

std::string report_data(Trace& trace) {
  std::string json = "{";
  const Sink sink = [&](std::string_view more) { json += more; };
  DataWriter(trace, sink).write();
  return json + "}";
}

std::string notes_json(const Program& program, const std::vector<Note>& notes) {
  std::string json;
  const Sink sink = [&](std::string_view more) { json += more; };
  Arrays out(sink);
  write_notes(out, program, notes);
  out.flush();
  return json;
}

}  // namespace linewise
