#include "knowledge/network/criteria.hpp"

#include "engine/board/vector_modes.hpp"

namespace linewise {

Criteria::Criteria(Compiler& compiler) : diagnostics_(compiler.diagnostics()) {
  for (const Builtin& builtin : compiler.builtins().all()) functions_.insert(builtin.name);
  for (const Mode& mode : vector_modes()) {
    for (const Attribute& attribute : mode.attributes) attributes_.insert(attribute.name);
  }
  for (const Node& file : compiler.files()) {
    for (const Node& item : file.children) {
      if (item.kind == Node::Kind::Define) {
        functions_.insert(item.find(Node::Kind::Name)->text);
        continue;
      }
      for (const Node* parameter : item.all(Node::Kind::Parameter)) attributes_.insert((*parameter)[0].text);
    }
  }
}

void Criteria::feature(const Concept& own, const Trait& trait, bool of_relation, GeneratedText& out) const {
  const std::string& key = trait.key.text;
  const Word& value = trait.values.front();
  const bool ranged = value.text.find("..") != std::string::npos;
  const bool whole = value.text.find_first_not_of("0123456789") == std::string::npos;
  const bool exact = !ranged && (value.quoted || whole || value.text == "true" || value.text == "false");
  if (!exact && !ranged && value.text.front() >= '0' && value.text.front() <= '9')
    diagnostics_.error(value.span,
                       fmt::format("no measure is exact: give a range, such as ..{0} or {0}..", value.text));
  const char* const sign = exact ? "==" : "in";
  if (functions_.contains(key)) {
    out.add("{}({}) {} {}\n", key, of_relation ? "it, source" : "it", sign, own.constant(key));
  } else if (!of_relation && attributes_.contains(key)) {
    out.add("it.{} {} {}\n", key, sign, own.constant(key));
  } else {
    std::vector<std::string> known(functions_.begin(), functions_.end());
    known.insert(known.end(), attributes_.begin(), attributes_.end());
    known.insert(known.end(), {"about", "from", "to", "test", "reads", "looks_like", "sweep", "report", "type",
                               "priority", "within", "along", "across", "repair", "direct", "margin", "name"});
    std::erase(known, key);
    diagnostics_.error(trait.key.span,
                       fmt::format("'{}' is neither a key nor a measure of {}{}", key,
                                   of_relation ? "two shapes" : "an element", did_you_mean(key, known)));
  }
}

void Criteria::write(const Concept& own, bool of_relation, GeneratedText& out, std::string_view lead) const {
  for (const Trait& trait : own.traits) {
    const std::string& key = trait.key.text;
    out.from(trait.key.span);
    if (trait.is_feature) feature(own, trait, of_relation, out.add("{}", lead));
    if (key == "looks_like" && !of_relation)
      out.add("    resemblance(it, sketch({})) >= network.likeness\n", own.constant(key));
    if (key == "reads" && !of_relation) {
      out.add(
          "    let letters = if count(parts(it)) > 0 then parts(it) else [it]\n"
          "    let figures = read(letters, direction(it), {0})\n"
          "    let words = if matches(figures.text, {0}) then figures else read_words(letters, direction(it), false)\n"
          "    let reading = if matches(words.text, {0}) then words else read_words(letters, direction(it) + 180deg, "
          "false)\n"
          "    matches(reading.text, {0})\n"
          "    reading.confidence >= network.legibility\n",
          own.constant(key));
    }
    for (const Word& test : key == "test" ? trait.values : std::vector<Word>()) {
      out.from(test.span).add("{}", lead);
      if (of_relation && test.text == "contains") {
        out.add("inside(source, it)\n");
      } else {
        out.copy(test).add("{}\n", !functions_.contains(test.text) ? "" : of_relation ? "(it, source)" : "(it)");
      }
    }
  }
}

}  // namespace linewise
