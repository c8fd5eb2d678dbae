#include "tools/export/geojson.hpp"

#include <fmt/core.h>

#include <utility>

#include "primitives/geometry/polyline.hpp"
#include "primitives/support/error.hpp"
#include "tools/export/account.hpp"
#include "tools/export/output_buffer.hpp"
#include "tools/export/quantities.hpp"

namespace linewise {
namespace {

class GeoJsonWriter {
 public:
  /// `target` replaces the system that a placed sheet is to be written in.
  GeoJsonWriter(const Result& result, const Sink& sink, const std::string& target = "")
      : result_(result), out_(sink), quantities_(result.sheet, target), frame_(quantities_.frame) {}

  void write() {
    out_ << fmt::format(R"({{"type":"FeatureCollection","linewise":{{"version":{},)", kResultVersion);
    describe_sheet();
    out_ << '}';
    begin_features();
    features(false);
    out_ << "\n]}\n";
    out_.flush();
  }

  void describe_sheet() {
    const Sheet& sheet = result_.sheet;
    out_ << fmt::format(R"("image":{},"width":{:.0f},"height":{:.0f},)", json_string(result_.image),
                        sheet.ink.width() / sheet.stretch.x, sheet.ink.height() / sheet.stretch.y);
    out_ << R"("dpi":)" << sheet.scale.mm * 25.4 << R"(,"pen":)" << sheet.scale.pen << R"(,"letter":)"
         << sheet.scale.letter;
    if (frame_) out_ << fmt::format(R"(,"pixel_size":{:.9g})", frame_->pixel_size);
    out_ << R"(,"length_unit":)" << json_string(quantities_.length_unit());
    if (sheet.page > 0) out_ << R"(,"page":)" << double(sheet.page);
    if (!sheet.warning().empty()) out_ << R"(,"warning":)" << json_string(sheet.warning());
    if (result_.account) account(result_.account());
    out_.flush();
  }

  void begin_features() {
    system(!frame_ ? kPixelSystem : frame_->crs.empty() ? kUnknownSystem : frame_->crs);
    out_ << R"(,"features":[)";
  }

  /// Returns whether there have been any, now or before.
  bool features(bool any, size_t page = 0) {
    page_ = page;
    result_.each([&](const Feature& each) {
      out_ << (std::exchange(any, true) ? ",\n" : "\n");
      feature(each);
    });
    out_.flush();
    return any;
  }

  void each_feature(const std::function<void(const Feature&)>& written) {
    result_.each([&](const Feature& each) {
      feature(each);
      out_.flush();
      written(each);
    });
  }

 private:
  void account(const Account& own) {
    out_ << fmt::format(R"(,"doubts":{},"unread":{})", own.doubts.size(), own.unread.size());
    if (own.ink > 0) out_ << fmt::format(R"(,"explained":{:.4f})", double(own.explained) / double(own.ink));
    if (own.quality)
      out_ << fmt::format(R"(,"blur":{:.1f},"useful_bits":{:.1f})", own.quality->blur, own.quality->bits);
    if (!own.advice.empty()) out_ << R"(,"advice":)" << json_string(own.advice);
    if (!own.pack_advice.empty()) out_ << R"(,"pack_advice":)" << json_string(own.pack_advice);
  }

  /// RFC 7946 knows only longitude and latitude. GDAL and QGIS still read the earlier way of naming any other system.
  void system(const std::string& crs) {
    if (crs == kLongitudeLatitude) return;
    const std::string name = crs.starts_with("EPSG:") ? "urn:ogc:def:crs:EPSG::" + crs.substr(5) : crs;
    out_ << R"(,"crs":{"type":"name","properties":{"name":)" << json_string(name) << "}}";
  }

  double id_for(FactId id) const { return id + GeoJsonPages::kIdsOnPage * double(std::max<size_t>(page_, 1) - 1); }

  // Modes, attributes and rules have names that the grammar allows, which need no escaping.
  void feature(const Feature& feature) {
    shape_ = feature.shape;
    out_ << R"({"type":"Feature","id":)" << id_for(feature.id) << R"(,"properties":{"class":")" << feature.mode.name;
    out_ << R"(","confidence":)" << feature.confidence << R"(,"rule":)";
    if (feature.rule.empty()) {
      out_ << "null";
    } else {
      out_ << '"' << feature.rule << '"';
    }
    if (page_ > 0 && feature.index_of("page") >= feature.attributes.size()) out_ << R"(,"page":)" << double(page_);
    bool has_radius = false;
    for (size_t i = 0; i < feature.attributes.size(); ++i) {
      const Attribute& attribute = feature.mode.attributes[i];
      has_radius = has_radius || attribute.name == "radius";
      out_ << ",\"" << attribute.name << "\":";
      value(is_doubt(attribute) && !feature.doubt.empty() ? Value(std::string(feature.doubt)) : feature.attributes[i],
            attribute.type);
    }
    if (!feature.doubt.empty() && feature.index_of("doubt") >= feature.attributes.size())
      out_ << R"(,"doubt":)" << json_string(feature.doubt);
    out_ << R"(},"geometry":)";
    if (feature.shape == nullptr) {
      out_ << "null";
    } else if (const auto& curve = feature.shape->curve; curve && curve->closed() && has_radius) {
      geometry(Shape::point(curve->course.origin));
    } else {
      geometry(*feature.shape);
    }
    out_ << '}';
  }

  template <class Items, class Write>
  void array(const Items& items, const Write& write_item) {
    out_ << '[';
    for (size_t i = 0; i < items.size(); ++i) {
      if (i > 0) out_ << ',';
      write_item(items[i]);
    }
    out_ << ']';
  }

  void position(Point p) {
    if (frame_) {
      const Point there = (*frame_)(p);
      out_ << fmt::format("[{:.{}f},{:.{}f}]", there.x, frame_->decimals, there.y, frame_->decimals);
    } else {
      out_ << '[' << Point{p.x / result_.sheet.stretch.x, p.y / result_.sheet.stretch.y} << ']';
    }
  }
  void positions(const std::vector<Point>& points) {
    array(points, [&](Point p) { position(p); });
  }
  void line(const std::vector<Point>& points) { frame_ ? positions(frame_->with_bends(points)) : positions(points); }

  void value(const Value& held, const Type& type) {
    if (held.none() || type.is(Type::Kind::Mask)) {
      out_ << "null";
      return;
    }
    switch (type.kind) {
      case Type::Kind::Boolean: out_ << (held.truth() ? "true" : "false"); break;
      case Type::Kind::Quantity: quantity(held.number(), type); break;
      case Type::Kind::Point: position(held.shape().points.front()); break;
      case Type::Kind::Polygon: positions(held.shape().points); break;
      case Type::Kind::Shape: geometry(held.shape()); break;
      case Type::Kind::List: array(held.list(), [&](const Value& item) { value(item, type.items.front()); }); break;
      case Type::Kind::Record:
        for (size_t i = 0; i < type.fields.size(); ++i) {
          out_ << (i == 0 ? '{' : ',') << json_string(type.fields[i]) << ':';
          value(held.list()[i], type.items[i]);
        }
        out_ << '}';
        break;
      case Type::Kind::Element: {
        const FactId id = result_.id_of(held.element());
        out_ << (id == kNoId ? "null" : fmt::format("{:.0f}", id_for(id)));
        break;
      }
      default: out_ << json_string(held.text());
    }
  }

  void quantity(double number, const Type& type) {
    if (type.angle_power != 0) {
      out_ << number / kDegree;
    } else if (type.length_power != 0 ? !frame_ : number == std::floor(number)) {
      out_ << number;
    } else {
      out_ << quantities_.text(number, type, shape_);
    }
  }

  /// RFC 7946 wants an outer ring anticlockwise in the plane of the numbers, which is clockwise with y pointing down.
  void ring(std::vector<Point> points, bool outer) {
    const bool mirrored = frame_ && frame_->mirrors;
    if ((signed_area(points) > 0) == (outer != mirrored)) std::reverse(points.begin(), points.end());
    points.push_back(points.front());
    line(points);
  }

  void geometry(const Shape& shape) {
    if (shape.kind == Shape::Kind::Collection && shape.parts.size() == 1) return geometry(shape.parts.front());
    if (shape.kind == Shape::Kind::Collection) {
      out_ << R"({"type":"GeometryCollection","geometries":)";
      array(shape.parts, [&](const Shape& part) { geometry(part); });
    } else if (shape.points.size() == 1) {
      out_ << R"({"type":"Point","coordinates":)";
      position(shape.points.front());
    } else if (shape.kind == Shape::Kind::Path || shape.points.size() == 2) {
      out_ << R"({"type":"LineString","coordinates":)";
      line(shape.points);
    } else {
      out_ << R"({"type":"Polygon","coordinates":[)";
      ring(shape.points, true);
      for (const Shape& hole : shape.parts) {
        if (hole.points.size() < 3) continue;
        out_ << ',';
        ring(hole.points, false);
      }
      out_ << ']';
    }
    out_ << '}';
  }

  const Result& result_;
  OutputBuffer out_;
  Quantities quantities_;
  const std::optional<MapFrame>& frame_;
  const Shape* shape_ = nullptr;  ///< Of the feature that is being written.
  size_t page_ = 0;
};

}  // namespace

void write_geojson(const Result& result, const Sink& sink) { GeoJsonWriter(result, sink).write(); }

void each_geojson_feature(const Result& result, const std::function<void(const Feature&, std::string_view)>& visit) {
  std::string text;
  const Sink gather = [&](std::string_view more) { text += more; };
  GeoJsonWriter(result, gather).each_feature([&](const Feature& feature) { visit(feature, std::exchange(text, {})); });
}

void GeoJsonPages::add(const Result& result, const Sink& sink) {
  const std::optional<Georeference>& placed = result.sheet.placed;
  if (sheets_.empty() && placed) system_ = placed->target.empty() ? placed->crs : placed->target;
  if (placed.has_value() != system_.has_value() || (placed && placed->crs.empty() != system_->empty()))
    throw Error(
        fmt::format("{}: error: page {} is not placed as the first is, so one GeoJSON file cannot hold both; "
                    "give --page or --pixels",
                    result.image, result.sheet.page));
  GeoJsonWriter writer(result, sink, system_.value_or(""));
  if (sheets_.empty()) {
    sink(R"({"type":"FeatureCollection")");
    writer.begin_features();
  }
  any_ = writer.features(any_, result.sheet.page);
  sheets_ += sheets_.empty() ? "{" : ",{";
  const Sink to_sheets = [&](std::string_view more) { sheets_ += more; };
  GeoJsonWriter(result, to_sheets, system_.value_or("")).describe_sheet();
  sheets_ += '}';
}

void GeoJsonPages::finish(const Sink& sink) const {
  sink(fmt::format("\n],\"linewise\":{{\"version\":{},\"pages\":[{}]}}}}\n", kResultVersion, sheets_));
}

}  // namespace linewise
