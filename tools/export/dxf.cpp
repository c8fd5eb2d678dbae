#include "tools/export/dxf.hpp"

#include <fmt/core.h>

#include <numeric>

#include "primitives/detectors/ink_probes.hpp"
#include "primitives/geometry/measures.hpp"
#include "primitives/geometry/skew.hpp"
#include "tools/export/dxf_dimension.hpp"
#include "tools/export/dxf_names.hpp"

namespace linewise {
namespace {

struct LineType {
  std::string name;
  std::vector<double> pattern;  ///< Dash, gap and so on, in pixels.

  double period() const { return std::accumulate(pattern.begin(), pattern.end(), 0.0); }
};

struct DxfLayer {
  std::string name;
  std::vector<LineType> line_types;  ///< The first is the layer's own.
  bool used = false;
  bool shown = false;
};

std::vector<double> pattern_of(const Feature& feature) {
  std::vector<double> pattern;
  const Value list = feature["pattern"];
  for (size_t i = 0; list.is<Value::List>() && i < list.list().size(); ++i) {
    if (!list.list()[i].is<double>() || list.list()[i].number() <= 0) return {};
    pattern.push_back(list.list()[i].number());
  }
  return pattern.size() % 2 == 0 && pattern.size() <= 12 ? pattern : std::vector<double>();
}

class DxfWriter {
 public:
  explicit DxfWriter(const Result& result) : result_(result), entities_(paper_), blocks_(paper_) {
    std::vector<std::string> classes;
    for (const Mode* mode : result.classes) classes.push_back(mode->name);
    const DxfNames names(classes);
    code_page_ = names.code_page;
    for (const std::string& name : names.layers) layers_.push_back({name});
    survey();
    result.each([&](const Feature& each) { add(each); });
  }

  void write(const Sink& sink) const {
    DxfGroups head(paper_);
    head.put(0, "SECTION").put(2, "HEADER").put(9, "$ACADVER").put(1, "AC1009").put(9, "$INSUNITS").put(70, 4);
    if (!code_page_.empty()) head.put(9, "$DWGCODEPAGE").put(3, code_page_);
    head.put(9, "$EXTMIN").put(10, 0.0).put(20, 0.0);
    head.put(9, "$EXTMAX")
        .put(10, 2 * paper_.middle.x / paper_.mm)
        .put(20, 2 * paper_.middle.y / paper_.mm)
        .put(0, "ENDSEC");
    head.put(0, "SECTION").put(2, "TABLES");
    write_tables(head);
    head.put(0, "ENDSEC").put(0, "SECTION").put(2, "BLOCKS");
    sink(head.bytes());
    sink(blocks_.bytes());
    sink(DxfGroups(paper_).put(0, "ENDSEC").put(0, "SECTION").put(2, "ENTITIES").bytes());
    sink(entities_.bytes());
    sink(DxfGroups(paper_).put(0, "ENDSEC").put(0, "EOF").bytes());
  }

 private:
  /// Finds the skew and the line types. The longest line of a layer shows its pattern best; another makes a type of its
  /// own only if it repeats a different one often.
  void survey() {
    const Sheet& sheet = result_.sheet;
    std::vector<Segment> lines;
    std::vector<std::tuple<double, size_t, std::vector<double>>> patterns;
    Box all{{0, 0}, {double(sheet.ink.width()), double(sheet.ink.height())}};
    result_.each([&](const Feature& feature) {
      if (feature.shape == nullptr) return;
      const Shape& shape = *feature.shape;
      if (sheet.ink.width() == 0) all.add(shape.box);
      if (shape.curve && !shape.curve->course.round()) lines.push_back({shape.curve->start(), shape.curve->end()});
      if (std::vector<double> pattern = pattern_of(feature); !pattern.empty())
        patterns.emplace_back(-length(shape), result_.class_of(feature), std::move(pattern));
    });
    paper_ = {sheet.scale.mm, sheet.ink.width() > 0 ? skew_of(lines) : 0, all.high / 2};
    std::sort(patterns.begin(), patterns.end());
    for (const auto& [negated_length, index, pattern] : patterns) {
      DxfLayer& layer = layers_[index];
      const LineType own{
          layer.line_types.empty() ? layer.name : fmt::format("{}-{}", layer.name, layer.line_types.size() + 1),
          pattern};
      if (layer.line_types.empty() || (-negated_length > 3 * own.period() && type_like(layer, own) == nullptr))
        layer.line_types.push_back(own);
    }
  }

  static const LineType* type_like(const DxfLayer& layer, const LineType& wanted) {
    const auto found = std::find_if(layer.line_types.begin(), layer.line_types.end(), [&](const LineType& type) {
      return type.pattern.size() == wanted.pattern.size() &&
             std::abs(type.period() - wanted.period()) < 0.25 * type.period();
    });
    return found == layer.line_types.end() ? nullptr : &*found;
  }

  void add(const Feature& feature) {
    if (feature.shape == nullptr) return;
    DxfLayer& layer = layers_[result_.class_of(feature)];
    const LineType* const type = type_like(layer, {"", pattern_of(feature)});
    entities_.use(layer.name, type != nullptr && type != layer.line_types.data() ? type->name : "");
    const bool worded =
        feature["text"].is<std::string>() && !feature["text"].text().empty() && feature["text_box"].is<Shape>();
    const bool boxed = feature.shape->kind == Shape::Kind::Polygon;
    const bool drawn = result_.sheet.ink.width() == 0 || !boxed || ink_share(result_.sheet.ink, *feature.shape) > 0.97;
    layer.used = true;
    layer.shown = layer.shown || worded || (feature.mode.object ? !boxed : feature.shape->curve.has_value());
    if (write_dimension(feature, result_, paper_, fmt::format("*D{}", dimensions_ + 1), entities_, blocks_)) {
      ++dimensions_;
      return;
    }
    if (drawn || !worded) entities_.shape(*feature.shape);
    if (worded) entities_.text(feature["text"].text(), feature["text_box"].shape());
  }

  void write_tables(DxfGroups& out) const {
    constexpr std::array kColours{7, 1, 3, 5, 6, 4, 30, 8, 190, 42};
    const auto table = [&](const char* name) -> DxfGroups& {
      return out.put(0, "TABLE").put(2, name).put(70, int(layers_.size()) + 1);
    };
    table("LTYPE")
        .put(0, "LTYPE")
        .put(2, "CONTINUOUS")
        .put(70, 0)
        .put(3, "Solid line")
        .put(72, 65)
        .put(73, 0)
        .put(40, 0.0);
    for (const DxfLayer& layer : layers_) {
      for (const LineType& type : layer.line_types) {
        out.put(0, "LTYPE")
            .put(2, type.name)
            .put(70, 0)
            .put(3, "As measured")
            .put(72, 65)
            .put(73, int(type.pattern.size()));
        out.put(40, type.period() / paper_.mm);
        for (size_t i = 0; i < type.pattern.size(); ++i)
          out.put(49, type.pattern[i] / paper_.mm * (i % 2 == 0 ? 1 : -1));
      }
    }
    out.put(0, "ENDTAB");
    table("LAYER").put(0, "LAYER").put(2, "0").put(70, 0).put(62, 7).put(6, "CONTINUOUS");
    size_t count = 0;
    for (const DxfLayer& layer : layers_) {
      if (!layer.used) continue;
      // A negative colour switches a layer off.
      out.put(0, "LAYER")
          .put(2, layer.name)
          .put(70, 0)
          .put(62, kColours[count++ % kColours.size()] * (layer.shown ? 1 : -1));
      out.put(6, layer.line_types.empty() ? "CONTINUOUS" : layer.line_types.front().name);
    }
    out.put(0, "ENDTAB");
    table("STYLE")
        .put(0, "STYLE")
        .put(2, "STANDARD")
        .put(70, 0)
        .put(40, 0.0)
        .put(41, 1.0)
        .put(50, 0.0)
        .put(71, 0)
        .put(42, 2.5)
        .put(3, "txt")
        .put(4, "");
    out.put(0, "ENDTAB");
    table("APPID").put(0, "APPID").put(2, "ACAD").put(70, 0).put(0, "ENDTAB");
    const double letter = result_.sheet.scale.letter / paper_.mm;
    table("DIMSTYLE")
        .put(0, "DIMSTYLE")
        .put(2, "STANDARD")
        .put(70, 0)
        .put(40, 1.0)
        .put(41, 0.9 * letter)
        .put(140, letter)
        .put(77, 1);
    out.put(0, "ENDTAB");
  }

  const Result& result_;
  Paper paper_;
  std::string code_page_;
  std::vector<DxfLayer> layers_;
  DxfGroups entities_;
  DxfGroups blocks_;
  size_t dimensions_ = 0;
};

}  // namespace

void write_dxf(const Result& result, const Sink& sink) { DxfWriter(result).write(sink); }

}  // namespace linewise
