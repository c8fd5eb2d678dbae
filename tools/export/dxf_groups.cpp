#include "tools/export/dxf_groups.hpp"

#include <fmt/core.h>

#include <map>

#include "engine/program/source.hpp"
#include "primitives/geometry/measures.hpp"

namespace linewise {
namespace {

/// Takes one character off UTF-8 text.
uint32_t take_character(std::string_view& text) {
  const auto lead = static_cast<uint8_t>(text.front());
  const size_t size = std::min<size_t>(lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4, text.size());
  uint32_t code = size == 1 ? lead : lead & (0x7FU >> size);
  for (size_t i = 1; i < size; ++i) code = code << 6 | (static_cast<uint8_t>(text[i]) & 0x3FU);
  text.remove_prefix(size);
  return code;
}

}  // namespace

std::string dxf_text(std::string_view text) {
  constexpr size_t kLongest = 248;
  static const std::map<uint32_t, std::string> signs{{0x2300, "%%c"}, {0xB1, "%%p"}, {0xB0, "%%d"}, {'^', "^ "}};
  std::string plain;
  for (uint32_t last = 0; !text.empty() && plain.size() < kLongest;) {
    const uint32_t c = take_character(text);
    const bool starts_code =
        (c == '%' && (last == '%' || (!text.empty() && (text.front() == '%' || text.front() < 0)))) ||
        std::u32string_view(U"\\{}").find(c) != std::u32string_view::npos || (c == '<' && text.starts_with('>'));
    if (signs.contains(c)) {
      plain += signs.at(c);
    } else if (c > '~' || starts_code) {
      plain += c > 0xFFFF ? "?" : fmt::format("\\U+{:04X}", c);
    } else {
      plain += c < ' ' ? ' ' : static_cast<char>(c);
    }
    last = c;
  }
  return plain;
}

DxfGroups& DxfGroups::put(int code, std::string_view value) {
  bytes_ += fmt::format("{:3}\n{}\n", code, value);
  return *this;
}

DxfGroups& DxfGroups::put(int code, double value) { return put(code, fmt::format("{:.5f}", value)); }
DxfGroups& DxfGroups::put(int code, int value) { return put(code, std::to_string(value)); }
DxfGroups& DxfGroups::put(int code, Point p) { return put(code, paper_.place(p).x).put(code + 10, paper_.place(p).y); }

void DxfGroups::use(std::string layer, std::string line_type) {
  layer_ = std::move(layer);
  line_type_ = std::move(line_type);
}

DxfGroups& DxfGroups::entity(std::string_view type) {
  put(0, type).put(8, layer_);
  return line_type_.empty() ? *this : put(6, line_type_);
}

void DxfGroups::shape(const Shape& shape) {
  const std::vector<Point>& points = shape.points;
  if (shape.curve && shape.curve->course.round()) {
    const Curve& curve = *shape.curve;
    const double radius = curve.course.radius;
    entity(curve.closed() ? "CIRCLE" : "ARC").put(10, curve.course.origin).put(40, radius / paper_.mm);
    // Clockwise on the scan is still clockwise, and DXF's arcs run the other way.
    if (!curve.closed()) put(50, paper_.degrees(curve.to / radius)).put(51, paper_.degrees(curve.from / radius));
  } else if (points.size() == 1) {
    entity("POINT").put(10, points[0]);
  } else if (points.size() == 2) {
    entity("LINE").put(10, points[0]).put(11, points[1]);
  } else if (!points.empty()) {
    const bool repeats = points.front() == points.back();
    entity("POLYLINE")
        .put(66, 1)
        .put(10, 0.0)
        .put(20, 0.0)
        .put(70, repeats || shape.kind == Shape::Kind::Polygon ? 1 : 0);
    for (size_t i = repeats ? 1 : 0; i < points.size(); ++i) entity("VERTEX").put(10, points[i]);
    entity("SEQEND");
  }
  for (const Shape& part : shape.parts) this->shape(part);
}

// The box of several rows is taller than their letters, so the height is also held to what fits along it.
void DxfGroups::text(std::string_view text, const Shape& box) {
  const double height = std::max(1.0, std::min(breadth(box), 1.4 * length(box) / std::max(1, character_count(text))));
  entity("TEXT").put(10, centre(box)).put(40, height / paper_.mm).put(1, dxf_text(text));
  put(50, paper_.degrees(box.heading.value_or(0))).put(72, 1).put(11, centre(box)).put(73, 2);
}

void DxfGroups::arrowhead(Point tip, Point towards, double length) {
  const Point base = tip - unit(towards) * length;
  const Point half = left_of(unit(towards)) * (length / 6);
  entity("SOLID").put(10, base + half).put(11, base - half).put(12, tip).put(13, tip);
}

}  // namespace linewise
