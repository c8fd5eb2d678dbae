#include "engine/builtins/notations.hpp"

#include "engine/builtins/families.hpp"
#include "primitives/notation/weighing.hpp"

namespace linewise {
namespace {

/// Texts that come without chances are in order, each half as likely as the one before.
std::vector<PossibleText> row_of(const Value& texts, const Value& chances) {
  std::vector<PossibleText> row;
  const size_t count = texts.none() ? 0 : texts.list().size();
  for (size_t i = 0; i < count; ++i) {
    const bool given = !chances.none() && i < chances.list().size() && !chances.list()[i].none();
    const double chance = given ? chances.list()[i].number() : std::pow(0.5, std::min(i + 1, count - 1));
    if (!texts.list()[i].none()) row.push_back({std::string(texts.list()[i].text()), std::clamp(chance, 0.0, 1.0)});
  }
  return row;
}

std::vector<PossibleText> texts_of(const Value& rows) {
  if (rows.is<std::string>()) return {{std::string(rows.text())}};
  std::vector<std::vector<PossibleText>> all;
  for (const Value& row : rows.list()) {
    if (!row.none() && !row.list()[0].none()) all.push_back(row_of(row.list()[0], row.list()[1]));
  }
  return joined_rows(all);
}

Value record_of(const Parse& parse) {
  Value::List record{parse.text, parse.certainty, parse.rest, double(parse.forced)};
  for (const FieldValue& field : parse.fields) {
    std::visit(
        [&]<class Held>(const Held& held) {
          if constexpr (std::is_same_v<Held, std::monostate>) {
            record.emplace_back();
          } else {
            record.emplace_back(held);
          }
        },
        field);
  }
  return record;
}

Value all_parses(const Notation& notation, const Call& c) {
  Value::List records;
  for (const Parse& parse : likeliest_parses(notation, texts_of(c[0]))) records.push_back(record_of(parse));
  return records;
}

Value best_parse(const Notation& notation, const Call& c) {
  const std::vector<Parse> all = likeliest_parses(notation, texts_of(c[0]));
  return all.empty() ? Value() : record_of(all.front());
}

Value is_accepted(const Notation& notation, const Call& c) {
  const std::optional<Parse> parse = recognise(notation, c[0].text());
  return parse && parse->clean();
}

}  // namespace

const std::vector<std::pair<std::string, Type>>& standard_fields() {
  static const std::vector<std::pair<std::string, Type>> all{
      {"text", types::text()}, {"certainty", types::number()}, {"rest", types::text()}, {"forced", types::number()}};
  return all;
}

Type parse_type(const Notation& notation) {
  const std::array by_kind{types::text(), types::number(), types::symbol(), types::boolean()};
  std::vector<std::pair<std::string, Type>> fields = standard_fields();
  for (const auto& [name, kind] : notation.fields) fields.emplace_back(name, by_kind.at(static_cast<size_t>(kind)));
  return types::record(fields);
}

Type readings_type() {
  return types::record({{"alternatives", types::list(types::text())}, {"chances", types::list(types::number())}});
}

Builtin for_notation(const Builtin& general, std::shared_ptr<const Notation> notation) {
  const bool listed = general.result.is(Type::Kind::List);
  const bool asked = general.result.is(Type::Kind::Boolean);
  Builtin own = general;
  if (!asked) own.result = listed ? types::list(parse_type(*notation)) : parse_type(*notation);
  own.run = [notation, run = asked    ? is_accepted
                             : listed ? all_parses
                                      : best_parse](const Call& c) { return run(*notation, c); };
  own.complaint = [notation = std::move(notation)](const Call& c) {
    const std::vector<PossibleText> texts = texts_of(c[0]);
    return texts.empty() ? "nothing was read" : complaint_about(*notation, texts.front().text);
  };
  return own;
}

void add_notations(BuiltinTable& table) {
  const Parameter what{"what", types::any()};
  const Parameter notation{"notation", types::of(Type::Kind::Notation)};
  const Type parse = types::record(standard_fields());
  table.add({"parse",
             {what, notation},
             parse,
             "The likeliest reading that the [notation](notations.md) accepts, with its fields too; or none. `what` is "
             "a row of lettering, a list of rows, a text or a list of likely texts."});
  table.add({"parses", {what, notation}, types::list(parse), "All such readings that differ, likeliest first."});
  table.add({"matches",
             {{"text", types::text()}, notation},
             types::boolean(),
             "The notation accepts the whole text as it stands."});
}

}  // namespace linewise
