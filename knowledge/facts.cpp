#include "knowledge/facts.hpp"

#include <fmt/core.h>

#include <set>

#include "dsl/check/context.hpp"
#include "knowledge/json_parser.hpp"
#include "knowledge/json_shapes.hpp"
#include "primitives/support/error.hpp"

namespace linewise {
namespace {

using nlohmann::json;

constexpr int kFactsVersion = 1;

class FactsReader {
 public:
  FactsReader(const SourceFile& file, const Program& program, Blackboard& board)
      : file_(file), program_(program), board_(board) {}

  void read() {
    try {
      const json rest =
          parser_.parse([this](int depth, json::parse_event_t event, json& value) { return on(depth, event, value); });
      start_ = 0;
      const bool wrapped = rest.is_object() && rest.size() == 2 && rest.contains("version") && rest.contains("facts");
      if (!(wrapped ? rest["facts"] : rest).is_array())
        throw Mistake{R"(expected an array of facts, as in [{"class": "guest", "name": "Ada"}])"};
    } catch (const json::exception& error) {
      fail(parser_.offset(), json_complaint(error));
    } catch (const Mistake& mistake) {
      fail(start_, mistake.message);
    }
  }

 private:
  [[noreturn]] void fail(size_t offset, const std::string& message) const {
    const SourceFile::Place place = file_.place(offset);
    throw Error(fmt::format("{}:{}:{}: error: {}", file_.name, place.line, place.column, message));
  }

  /// Takes each fact as soon as it is whole, and has the parser drop it.
  bool on(int depth, json::parse_event_t event, const json& value) {
    using Event = json::parse_event_t;
    if (depth > 16) throw Mistake{"this is nested too deeply"};
    if (depth == 0 && event == Event::object_start) fact_depth_ = 2;
    if (depth < fact_depth_ && event == Event::key) key_ = value.get<std::string>();
    if (depth <= fact_depth_ && event != Event::object_end) start_ = parser_.offset();
    if (depth == 1 && fact_depth_ == 2 && event == Event::value && key_ == "version" && value != kFactsVersion) {
      throw Mistake{fmt::format("this Linewise reads facts of version {}, not {}", kFactsVersion, value.dump())};
    }
    if (depth == fact_depth_) keys_.clear();
    if (depth == fact_depth_ + 1 && event == Event::key) note_key(value.get_ref<const std::string&>());
    if (depth != fact_depth_ || event == Event::object_start || (fact_depth_ == 2 && key_ != "facts")) return true;
    if (event != Event::object_end) throw Mistake{"a fact must be an object with a \"class\""};
    post(value);
    return false;
  }

  /// Of two values for one key, the parser would keep the last.
  void note_key(const std::string& key) {
    if (!keys_.insert(key).second) throw Mistake{fmt::format("'{}' is given twice", key)};
  }

  void post(const json& object) {
    const auto name = object.find("class");
    if (name == object.end() || !name->is_string()) throw Mistake{"a fact must have a \"class\", the name of a mode"};
    const auto& wanted = name->get_ref<const std::string&>();
    const auto id = program_.find_mode(wanted);
    if (!id || program_.modes[*id].is_cell)
      throw Mistake{fmt::format("unknown mode '{}'{}", wanted, did_you_mean(wanted, names_in(program_.modes)))};
    const std::vector<Attribute>& declared = program_.modes[*id].attributes;
    Fact fact{0, *id};
    std::vector<Value> values(declared.size());
    ShapePointer shape;
    for (auto entry = object.begin(); entry != object.end(); ++entry) {
      const std::string& key = entry.key();
      const auto attribute =
          std::find_if(declared.begin(), declared.end(), [&](const Attribute& a) { return a.name == key; });
      if (attribute != declared.end()) {
        values[attribute - declared.begin()] = attribute_value(*entry, attribute->type, key);
      } else if (key == "geometry") {
        if (!entry->is_null()) shape = std::make_shared<const Shape>(geometry_of(*entry));
      } else if (key == "confidence") {
        if (!entry->is_number() || *entry < 0 || *entry > 1) throw Mistake{"'confidence' must be a number from 0 to 1"};
        fact.confidence = entry->get<double>();
      } else if (key != "class") {
        throw Mistake{
            fmt::format("'{}' is not an attribute of {}{}", key, wanted, did_you_mean(key, names_in(declared)))};
      }
    }
    fact.element = board_.add_element(std::move(shape));
    board_.post(fact, values);
  }

  const SourceFile& file_;
  const Program& program_;
  Blackboard& board_;
  JsonParser parser_{file_.text};
  size_t start_ = 0;  ///< Of the fact being read.
  int fact_depth_ = 1;
  std::string key_;
  std::set<std::string> keys_;  ///< Of the fact being read.
};

}  // namespace

void post_facts(const SourceFile& file, const Program& program, Blackboard& board) {
  FactsReader(file, program, board).read();
}

}  // namespace linewise
