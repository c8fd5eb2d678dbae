#include "knowledge/network/criteria.hpp"

#include <filesystem>

#include "engine/board/vector_modes.hpp"

namespace linewise {
namespace {

/// The functions that a feature has meant since the first release, even where a mode has an attribute of that name.
/// Nothing is ever added here: a later function must not take a feature away from an attribute.
constexpr std::string_view kFirstFunctions =
    " above abs across affecting_area affects ahead aligned along alternatives angle arc area around at_end atan2 "
    "attached band before below bernsen best between binarised body border both box breadth by_neighbours "
    "by_network capture center center_distance circle closed collect compactness confidence connected consensus "
    "contains convexity cos count crosses crossing curve_at curves_in dashes density direction distance "
    "eccentricity elongation end end_widths ends ends_with faces faint_line_at faint_lines_in filled find_all floor "
    "forms_cross forms_tee grown gyration holes hull hysteresis in_units ink ink_area ink_within inside item join "
    "known layer layers left_of length lettering lies_on lower matches max max_width mean mean_width median meeting "
    "midlines min min_width mod moment near neighbours number opened openings opposed outside over overlap painted "
    "parallel parallel_lines_at parallel_lines_in parallelism part_of parts patches path pattern_fit pattern_of "
    "perimeter perpendicular perpendicularity pieces point polygon protrusions ray read read_words rectangularity "
    "replace resegment resemblance right_of round rows sauvola segment share_near sharpen sheet shrunk similarity "
    "sin size sized sketch smooth sorted spread sqrt squared start starts_with stretch string sum symbol symmetric "
    "symmetry tapers thickness threshold tints touching triangles trim turn twist uncovered union upper voted "
    "wedge_at wedges_in widths without x y ";

/// Nearly any text reads as something from its other end, as 101 does as LOL. Such a reading must be clearly better
/// than whatever the text says forwards if it stands on its head, and about as good if it is the upright one.
void refuse_upside_down(const char* turned, const char* merit, const char* forwards, GeneratedText& out) {
  out.add(
      "    not ({}) or {} - first_known([{}, 0])\n"
      "      > (if turn(direction(it), -10deg) <= 90deg then network.turning else -network.turning)\n",
      turned, merit, forwards);
}

}  // namespace

Criteria::Criteria(Compiler& compiler) : compiler_(compiler), diagnostics_(compiler.diagnostics()) {
  for (const Builtin& builtin : compiler.builtins().all()) functions_.insert(builtin.name);
  for (const Mode& mode : vector_modes()) {
    for (const Attribute& attribute : mode.attributes) modes_with_.emplace(attribute.name, mode.name);
  }
  for (const Node& file : compiler.files()) {
    for (const Node& item : file.children) {
      if (item.kind == Node::Kind::Define) {
        functions_.insert(item.find(Node::Kind::Name)->text);
        defined_in_.emplace(item.find(Node::Kind::Name)->text, item.span.file);
        continue;
      }
      if (item.kind == Node::Kind::Notation) notations_.insert(item.find(Node::Kind::Name)->text);
      for (const Node* parameter : item.all(Node::Kind::Parameter))
        modes_with_.emplace((*parameter)[0].text, item[0].text);
    }
  }
  for (const auto& [attribute, mode] : modes_with_) attributes_.insert(attribute);
}

bool Criteria::hides_function(const Concept& object, const Word& key) const {
  if (kFirstFunctions.find(" " + key.text + " ") != std::string_view::npos) return false;
  const auto folder = [&](uint32_t file) { return std::filesystem::path(compiler_.source(file).name).parent_path(); };
  const auto definitions = defined_in_.equal_range(key.text);
  if (std::any_of(definitions.first, definitions.second,
                  [&](const auto& entry) { return folder(entry.second) == folder(key.span.file); }))
    return false;
  const auto modes = modes_with_.equal_range(key.text);
  for (const Word& word : object.find("from")->values) {
    std::string words = " " + word.text + " ";
    std::replace(words.begin(), words.end(), ',', ' ');
    if (std::any_of(modes.first, modes.second,
                    [&](const auto& entry) { return words.find(" " + entry.second + " ") != std::string::npos; }))
      return true;
  }
  return false;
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
  if (functions_.contains(key) && (of_relation || !hides_function(own, trait.key))) {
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

bool Criteria::reads_by_notation(const Concept& own) const {
  const Trait* const reads = own.find("reads");
  return reads != nullptr && !reads->values.front().quoted && notations_.contains(reads->values.front().text);
}

void Criteria::reading(const Concept& own, GeneratedText& out) const {
  out.add(
      "    let snug = rectangularity(it) > 0.999 and breadth(it) < 1.3 * breadth(box(parts(it), direction(it)))\n"
      "    let letters = if count(parts(it)) > 0 and not snug then parts(it) else [it]\n");
  if (reads_by_notation(own)) {
    out.add(
        "    let forwards = parse(readings(letters, direction(it)), {0})\n"
        "    let backwards = if forwards.certainty > 0.5 then forwards\n"
        "      else parse(readings(letters, direction(it) + 180deg), {0})\n"
        "    let turned = backwards.certainty > 2 * first_known([forwards.certainty, 0])\n"
        "    (if turned then backwards else forwards).certainty >= network.legibility\n"
        "    let reading = if turned then backwards else forwards\n",
        own.text("reads"));
    refuse_upside_down("turned", "reading.certainty", "max(readings(letters, direction(it)).chances)", out);
    return;
  }
  out.add(
      "    let figures = read(letters, direction(it), {0})\n"
      "    let words = if matches(figures.text, {0}) then figures else read_words(letters, direction(it), false)\n"
      "    let reading = if matches(words.text, {0}) then words else read_words(letters, direction(it) + 180deg, "
      "false)\n"
      "    matches(reading.text, {0})\n"
      "    reading.confidence >= network.legibility\n",
      own.constant("reads"));
  refuse_upside_down("turn(reading.direction, direction(it)) > 90deg", "reading.confidence",
                     "read_words(letters, direction(it), false).confidence", out);
}

void Criteria::write(const Concept& own, bool of_relation, GeneratedText& out, std::string_view lead) const {
  for (const Trait& trait : own.traits) {
    const std::string& key = trait.key.text;
    out.from(trait.key.span);
    if (trait.is_feature) feature(own, trait, of_relation, out.add("{}", lead));
    if (key == "looks_like" && !of_relation)
      out.add("    resemblance(it, sketch({})) >= network.likeness\n", own.constant(key));
    if (key == "reads" && !of_relation) reading(own, out);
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
