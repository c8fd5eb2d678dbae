#include "knowledge/network/reader.hpp"

#include <fmt/format.h>

#include <set>

#include "dsl/syntax/parser.hpp"

namespace linewise {
namespace {

using Keys = std::set<std::string, std::less<>>;

bool is_plain_name(const std::string& text) {
  Diagnostics ignored;
  const std::optional<Node> parsed = parse_expression(text, {}, ignored);
  return parsed && parsed->kind == Node::Kind::Name && parsed->text == text;
}

bool has_open_bracket(const std::string& text) {
  return std::count(text.begin(), text.end(), '(') > std::count(text.begin(), text.end(), ')');
}

Word word_of(const YAML::Node& node, const YamlReader& yaml) {
  Word word{node.Scalar(), yaml.span_of(node), node.Tag() == "!"};
  if (word.text == "True" || word.text == "TRUE") word.text = word.quoted ? word.text : "true";
  if (word.text == "False" || word.text == "FALSE") word.text = word.quoted ? word.text : "false";
  if (word.quoted && word.span.end > word.span.begin)
    word.span = {word.span.file, word.span.begin + 1, word.span.end + 1};
  return word;
}

/// A scalar, or those of a list. Between square brackets YAML cuts "f(a, b)" in two, which is undone here.
std::vector<Word> words_of(const YAML::Node& key, const YAML::Node& value, YamlReader& yaml) {
  std::vector<Word> words;
  if (value.IsScalar()) words.push_back(word_of(value, yaml));
  for (size_t i = 0; value.IsSequence() && i < value.size(); ++i) {
    if (!value[i].IsScalar()) {
      words.clear();
      break;
    }
    const Word word = word_of(value[i], yaml);
    if (words.empty() || words.back().quoted || !has_open_bracket(words.back().text)) {
      words.push_back(word);
      continue;
    }
    words.back().text += fmt::format(", {0}{1}{0}", word.quoted ? "\"" : "", word.text);
    words.back().span.end = std::max(words.back().span.end, word.span.end);
  }
  if (words.empty()) yaml.error(key, fmt::format("'{}' needs a value, or a list of values", key.Scalar()));
  return words;
}

class NetworkReader {
 public:
  NetworkReader(YamlReader& yaml, std::vector<ConstantSource>& constants) : yaml_(yaml), constants_(constants) {}

  NetworkDescription read(const YAML::Node& node) {
    for (const auto& [key, value] : yaml_.entries(node, {"start", "objects", "relations"})) {
      if (key.Scalar() == "start" && !(value.IsSequence() && value.size() == 0))
        network_.start = words_of(key, value, yaml_);
      if (key.Scalar() == "relations") read_relations(key, value);
      if (key.Scalar() != "objects") continue;
      for (const auto& [name, traits] : yaml_.entries(value)) {
        Concept object{word_of(name, yaml_),
                       traits_of(traits, {"about", "from", "test", "reads", "looks_like", "sweep", "report"})};
        add(std::move(object), network_.objects, {"reads", "looks_like"});
      }
    }
    return std::move(network_);
  }

 private:
  void read_relations(const YAML::Node& key, const YAML::Node& list) {
    if (!list.IsSequence() && !list.IsNull()) yaml_.error(key, "'relations' is a list: start each with '- '");
    for (size_t i = 0; list.IsSequence() && i < list.size(); ++i) {
      Concept relation{{"", yaml_.span_of(list[i])},
                       traits_of(list[i], {"name", "about", "from", "to", "type", "priority", "at", "within", "along",
                                           "across", "test", "as", "repair", "direct", "margin"})};
      if (const Trait* name = relation.find("name")) {
        relation.name = name->values.front();
      } else if (relation.find("from") == nullptr || relation.find("to") == nullptr) {
        yaml_.error(list[i], "a relation needs 'from' and 'to'");
        continue;
      } else {
        const std::string plain = fmt::format("{}_{}", relation.text("from"), relation.text("to"));
        relation.name = {plain, relation.find("from")->key.span};
        for (int count = 2; names_.contains(relation.name.text); ++count)
          relation.name.text = fmt::format("{}_{}", plain, count);
      }
      add(std::move(relation), network_.relations, {"within", "along", "across", "margin"});
    }
  }

  std::vector<Trait> traits_of(const YAML::Node& map, const Keys& known) {
    std::vector<Trait> traits;
    for (const auto& [key, value] : yaml_.entries(map)) {
      if (!known.contains(key.Scalar()) && !is_plain_name(key.Scalar())) {
        yaml_.error(key, fmt::format("'{}' is not a key; between braces, put quotes round a value that has a comma",
                                     key.Scalar()));
        continue;
      }
      Trait trait{word_of(key, yaml_), words_of(key, value, yaml_), !known.contains(key.Scalar())};
      const size_t most = key.Scalar() == "test" || key.Scalar() == "from" ? trait.values.size()
                          : trait.is_feature                               ? 2
                                                                           : 1;
      if (trait.values.size() > most)
        yaml_.error(key, fmt::format("'{}' takes one {}", key.Scalar(), most == 2 ? "range" : "value"));
      if (trait.is_feature && trait.values.size() == 2) {
        trait.values = {{fmt::format("{}..{}", trait.values[0].text, trait.values[1].text),
                         {trait.values[0].span.file, trait.values[0].span.begin, trait.values[1].span.end}}};
      }
      if (!trait.values.empty()) traits.push_back(std::move(trait));
    }
    return traits;
  }

  void add(Concept own, std::vector<Concept>& all, const Keys& constant_keys) {
    if (!is_plain_name(own.name.text)) {
      yaml_.error(own.name.span, fmt::format("'{}' cannot be a name: use letters, digits and '_'", own.name.text));
    } else if (!names_.insert(own.name.text).second) {
      yaml_.error(own.name.span, fmt::format("the network already has a '{}'", own.name.text));
    }
    for (const Trait& trait : own.traits) {
      if (!trait.is_feature && !constant_keys.contains(trait.key.text)) continue;
      const Word& value = trait.values.front();
      const bool is_string =
          trait.is_feature ? value.quoted && value.text.find("..") == std::string::npos : &all == &network_.objects;
      constants_.push_back(
          {own.constant(trait.key.text),
           trait.key.span,
           ConstantSource::Form::Single,
           {{value.text == "0" && !trait.is_feature && !is_string ? "0px" : value.text, is_string, value.span}},
           own.text("about"),
           true});
    }
    all.push_back(std::move(own));
  }

  YamlReader& yaml_;
  std::vector<ConstantSource>& constants_;
  NetworkDescription network_;
  std::set<std::string> names_;
};

/// Replaces the item with the same name, or adds it.
template <class Item, class Name, class Merge>
void merge_into(std::vector<Item>& items, const Item& item, const Name& name, const Merge& merge) {
  const auto same = std::find_if(items.begin(), items.end(), [&](const Item& own) { return name(own) == name(item); });
  if (same == items.end()) {
    items.push_back(item);
  } else {
    merge(*same, item);
  }
}

}  // namespace

void NetworkDescription::amend(const NetworkDescription& later) {
  const auto replace = [](auto& old, const auto& item) { old = item; };
  const auto alter = [&](Concept& old, const Concept& item) {
    for (const Trait& trait : item.traits)
      merge_into(
          old.traits, trait, [](const Trait& t) { return t.key.text; }, replace);
  };
  const auto name = [](const Concept& own) { return own.name.text; };
  for (const Word& word : later.start)
    merge_into(
        start, word, [](const Word& w) { return w.text; }, replace);
  for (const Concept& object : later.objects) merge_into(objects, object, name, alter);
  for (const Concept& relation : later.relations) merge_into(relations, relation, name, alter);
}

NetworkDescription read_network(const YAML::Node& node, YamlReader& yaml, std::vector<ConstantSource>& constants) {
  return NetworkReader(yaml, constants).read(node);
}

void read_recipes(const YAML::Node& node, YamlReader& yaml, std::vector<ConstantSource>& constants) {
  for (const auto& [name, steps] : yaml.entries(node)) {
    ConstantSource recipe{fmt::format("recipe.{}", name.Scalar()), yaml.span_of(name), ConstantSource::Form::List};
    for (const Word& step : words_of(name, steps, yaml))
      recipe.values.push_back({is_plain_name(step.text) ? step.text + "()" : step.text, false, step.span});
    if (!recipe.values.empty()) constants.push_back(std::move(recipe));
  }
}

}  // namespace linewise
