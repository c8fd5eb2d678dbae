#include "tools/review/readings.hpp"

#include "engine/board/vector_modes.hpp"
#include "engine/run/conclusions.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/polyline.hpp"
#include "primitives/lettering/typing.hpp"
#include "primitives/text/alphabet.hpp"

namespace linewise {
namespace {

constexpr double kSameLine = 0.3;       // The share of a row's height that must lie beside a higher one.
constexpr double kStrayPresence = 0.5;  // Beside a row that is plainer, a fainter one is an arrowhead or a dash.

/// A row in the frame of the area that it lies in.
struct ReadRow {
  Interval along;
  Interval across;
  double presence = 0;
  std::vector<Transcript::Option> options;
  double level = 0;  ///< The middle of the highest row in its line.
};

std::vector<Transcript::Option> options_of(const Feature& row, bool turned) {
  std::vector<Transcript::Option> options;
  const Value texts = row["alternatives"];
  const Value chances = row["chances"];
  for (size_t i = 0; !texts.none() && !chances.none() && i < std::min(texts.list().size(), chances.list().size());
       ++i) {
    if (!texts.list()[i].none() && !chances.list()[i].none())
      options.push_back({std::string(texts.list()[i].text()), chances.list()[i].number()});
  }
  const Value inverted = row["inverted"];
  if (inverted.none() || inverted.text().empty() || row["inverted_certainty"].none()) return options;
  // From the end that the rules did not choose, it is the second choice at best.
  const bool first = turned || options.empty();
  const double chance = row["inverted_certainty"].number();
  const Transcript::Option other{std::string(inverted.text()), first ? chance : chance * options.front().chance / 2};
  options.insert(options.begin() + (first ? 0 : 1), other);
  return options;
}

/// Of a row that runs on beyond an area, keeps the readings that differ only within it, and only that part of them.
void keep_part_in(const RowPlace& area, const Feature& row, std::vector<Transcript::Option>& options) {
  const Value places = row["places"];
  const std::vector<std::string> characters = characters_of(row["text"].none() ? "" : row["text"].text());
  if (places.none() || places.list().size() != characters.size()) return;
  std::string before;
  std::string after;
  bool reached = false;
  for (size_t i = 0; i < characters.size(); ++i) {
    const Value& place = places.list()[i];
    const bool inside = characters[i] != " " && (place.none() || place_holds(area, place.shape().box.centre()));
    reached = reached || inside;
    (reached ? after : before) += characters[i];
    if (inside) after.clear();
  }
  std::erase_if(options, [&](const Transcript::Option& own) {
    return !reached || own.text.size() <= before.size() + after.size() || !own.text.starts_with(before) ||
           !own.text.ends_with(after);
  });
  for (Transcript::Option& own : options)
    own.text = own.text.substr(before.size(), own.text.size() - before.size() - after.size());
}

std::vector<ReadRow> rows_in(const Blackboard& board, const RowPlace& area) {
  const Point ahead = unit_at(area.direction);
  const Box about = area.box().box;
  std::vector<ReadRow> rows;
  for (const FactId id : board.standing(kLettering)) {
    const ShapePointer& shape = board.shape(board.fact(id).element);
    if (!shape || shape->empty() || !shape->box.meets(about)) continue;
    const std::vector<Value> values(board.attributes(id).begin(), board.attributes(id).end());
    const Feature row{id, vector_modes()[kLettering], shape.get(), values};
    ReadRow own{extent_along(shape->points, ahead), extent_along(shape->points, left_of(ahead)),
                row["presence"].none() ? 1 : row["presence"].number(),
                options_of(row, turn_between(direction(*shape), area.direction) > kPi / 2)};
    keep_part_in(area, row, own.options);
    if (!own.options.empty()) rows.push_back(std::move(own));
  }
  const auto stray = [](const ReadRow& row) { return row.presence < kStrayPresence; };
  if (!std::all_of(rows.begin(), rows.end(), stray)) std::erase_if(rows, stray);
  return rows;
}

/// Line by line; and of stacked deviations, the upper first.
void put_in_reading_order(std::vector<ReadRow>& rows) {
  std::stable_sort(rows.begin(), rows.end(), [](auto& a, auto& b) { return a.across.size() > b.across.size(); });
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    const auto beside = std::find_if(rows.begin(), row, [&](const ReadRow& higher) {
      return higher.across.overlap(row->across) > kSameLine * row->across.size();
    });
    row->level = beside != row ? beside->level : row->across.middle();
  }
  const auto key = [](const ReadRow& row) { return std::pair(-row.level, row.along.low - row.across.middle()); };
  std::stable_sort(rows.begin(), rows.end(), [&](auto& a, auto& b) { return key(a) < key(b); });
}

}  // namespace

std::optional<RowPlace> text_area(const Program& program, const Blackboard& board, FactId object) {
  const std::vector<Value> values = current_attributes(program, board, object);
  const Feature feature{object, program.modes[board.fact(object).mode], board.shape(board.fact(object).element).get(),
                        values};
  const Shape* const place = feature.place();
  if (place == nullptr || place->empty()) return std::nullopt;
  if (place == feature.shape && (place->kind != Shape::Kind::Polygon || !feature["text"].is<std::string>()))
    return std::nullopt;
  const double way = direction(*place);
  const Shape box = oriented_box(*place, way);
  return RowPlace{box.box.centre(), way, std::max(1.0, length(box)), std::max(1.0, breadth(box))};
}

std::vector<FactId> objects_written_at(const Program& program, const Blackboard& board, const RowPlace& area) {
  std::vector<FactId> found;
  for (ModeId mode = 0; mode < program.modes.size(); ++mode) {
    for (const FactId id : program.modes[mode].object ? board.standing(mode) : std::vector<FactId>()) {
      const std::optional<RowPlace> own = text_area(program, board, id);
      if (own && (place_holds(area, own->centre) || place_holds(*own, area.centre))) found.push_back(id);
    }
  }
  return found;
}

// Each differs from the likeliest in one row.
std::vector<Transcript::Option> readings_in(const Blackboard& board, const RowPlace& area, size_t most) {
  std::vector<ReadRow> rows = rows_in(board, area);
  put_in_reading_order(rows);
  std::vector<Transcript::Option> all;
  for (size_t varied = 0; varied < rows.size(); ++varied) {
    for (const Transcript::Option& variant : rows[varied].options) {
      Transcript::Option whole{"", 1};
      for (size_t i = 0; i < rows.size(); ++i) {
        const Transcript::Option& own = i == varied ? variant : rows[i].options.front();
        whole.text.append(i == 0 ? "" : rows[i].level == rows[i - 1].level ? " " : " / ").append(own.text);
        whole.chance *= own.chance;
      }
      if (std::none_of(all.begin(), all.end(), [&](auto& other) { return other.text == whole.text; }))
        all.push_back(std::move(whole));
    }
  }
  if (!all.empty()) std::stable_sort(all.begin() + 1, all.end(), [](auto& a, auto& b) { return a.chance > b.chance; });
  all.resize(std::min(all.size(), most));
  return all;
}

}  // namespace linewise
