#include "knowledge/learning/feature_sets.hpp"

#include <fmt/core.h>

namespace linewise {

std::vector<std::string> feature_set(const std::string& name) {
  std::vector<std::string> set;
  if (name == "outline") {
    set = {"size(it)",      "area(it)",       "perimeter(it)",  "compactness(it)",
           "convexity(it)", "elongation(it)", "protrusions(it)"};
  } else if (name == "attached") {
    set = {"count(attached(it))"};
    for (const char* of : {"openings(it)", "length(c) for c in attached(it)", "c.width for c in attached(it)"}) {
      for (const char* summary : {"mean", "spread", "min", "max"}) set.push_back(fmt::format("{}({})", summary, of));
    }
  } else if (name == "holes") {
    set = {"holes(it)", "pieces(it)", "compactness(hull(it))"};
  } else if (name == "moments") {
    set = {"gyration(it) / size(it)"};
    for (const double radius : {0.3, 0.5, 0.7, 0.9, 1.1, 1.3, 1.5})
      set.push_back(fmt::format("ink_within(it, {})", radius));
    for (const int fold : {1, 2, 3, 4, 5, 6, 8}) set.push_back(fmt::format("symmetry(it, {})", fold));
    for (const int fold : {1, 2, 3, 4}) set.push_back(fmt::format("symmetry(it, {}, 0)", fold));
  } else if (name == "mirror") {
    set = {"twist(it, 1)", "twist(it, 2)", "twist(it, 3)"};
  } else if (name == "upright") {
    set = {"moment(it, 2, 0)", "moment(it, 1, 1)", "moment(it, 3, 0)",
           "moment(it, 2, 1)", "moment(it, 1, 2)", "moment(it, 0, 3)"};
  } else if (name == "profile") {
    set = {"length(it)", "max(widths(it))", "median(widths(it))"};
    for (int i = 1; i <= 32; ++i) set.push_back(fmt::format("item(end_widths(it, 1pen, 16), {})", i));
  }
  return set;
}

std::vector<std::string> usual_features(const std::string& elements) {
  const std::string first = elements.substr(0, elements.find(' '));
  std::vector<std::string> sets{"outline", "holes", "moments", "mirror", "upright"};
  if (first == "glue") sets = {"outline", "attached", "moments"};
  if (first == "core" || first == "line" || first == "arc") sets = {"profile", "attached"};
  std::vector<std::string> all;
  for (const std::string& name : sets) {
    for (std::string& feature : feature_set(name)) all.push_back(std::move(feature));
  }
  return all;
}

}  // namespace linewise
