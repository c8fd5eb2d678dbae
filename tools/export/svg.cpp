#include "tools/export/svg.hpp"

#include <fmt/core.h>

#include <array>

#include "primitives/geometry/measures.hpp"
#include "tools/export/account.hpp"
#include "tools/export/inspection_list.hpp"
#include "tools/export/output_buffer.hpp"
#include "tools/export/picture.hpp"
#include "tools/export/quantities.hpp"

namespace linewise {
namespace {

/// Told apart with the common kinds of colour blindness, and dark enough to read on white.
constexpr std::array kColours{"#0060c8", "#d55e00", "#008f62", "#b0399b", "#b58900", "#2aa1c9",
                              "#6a3fc0", "#8c4a2f", "#c2244d", "#5c7c1e", "#3d4f66"};

std::string tooltip(const Feature& feature, const Quantities& quantities) {
  std::string text = fmt::format("{} {}", feature.mode.name, feature.id);
  for (size_t i = 0; i < feature.attributes.size(); ++i) {
    const Value& value = feature.attributes[i];
    const auto& [name, type] = feature.mode.attributes[i];
    if (value.is<std::string>()) text += fmt::format("\n{}: {}", name, value.text());
    if (!value.is<double>()) continue;
    const double number = quantities.value(value.number(), type, feature.shape);
    text += number == std::floor(number) ? fmt::format("\n{}: {:.0f}", name, number)
                                         : fmt::format("\n{}: {:.6g}", name, number);
    if (quantities.frame && type.length_power == 1) text += ' ' + quantities.length_unit();
  }
  if (!feature.doubt.empty() && feature["doubt"].none()) text += fmt::format("\ndoubt: {}", feature.doubt);
  return text + fmt::format("\nrule {}, confidence {:.2f}", feature.rule, feature.confidence);
}

class SvgWriter {
 public:
  SvgWriter(const Result& result, const Sink& sink)
      : result_(result),
        quantities_(result.sheet),
        out_(sink),
        pen_(result.sheet.scale.pen),
        font_(std::max(12.0, 0.85 * result.sheet.scale.letter)) {}

  void write() {
    const Sheet& sheet = result_.sheet;
    const bool scanned = sheet.ink.width() > 0;
    Point corner{double(sheet.ink.width()), double(sheet.ink.height())};
    if (!scanned) {
      Box all{{0, 0}, {30 * font_, 0}};
      result_.each([&](const Feature& each) { all.add(each.shape != nullptr ? each.shape->box.grown(font_) : Box()); });
      corner = all.high;
    }
    const auto [width, height] = corner;
    out_ << R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 )"
         << width << ' '
         << height + ((result_.account ? 6.7 : 3.9) + 1.4 * std::floor(double(result_.classes.size()) / 7)) * font_
         << R"(" font-family="sans-serif" font-size=")" << font_
         << R"(" stroke-linecap="round" stroke-linejoin="round">)"
         << "\n<title>" << xml_text(result_.image) << "</title>\n";
    out_ << R"(<rect width="100%" height="100%" fill="white"/>)" << '\n';
    if (scanned)
      out_ << R"(<image opacity="0.4" width=")" << width << R"(" height=")" << height << R"(" xlink:href=")"
           << picture_of(sheet).url() << "\"/>\n";
    if (result_.account) account(result_.account());
    result_.each([&](const Feature& each) { feature(each); });
    if (open_ != nullptr) out_ << "</g>\n";
    legend(width, height + 1.6 * font_);
    out_ << "</svg>\n";
    out_.flush();
  }

 private:
  static const char* colour(size_t index) { return kColours[index % kColours.size()]; }

  /// The ink that nothing explains, and a highlight under all that wants checking.
  void account(const Account& own) {
    if (own.explained < own.ink)
      out_ << R"(<image class="unexplained-ink" width=")" << double(own.unexplained.width()) << R"(" height=")"
           << double(own.unexplained.height()) << R"(" xlink:href=")" << unexplained_picture(own.unexplained).url()
           << "\"/>\n";
    if (own.doubts.empty() && own.unread.empty()) return;
    out_ << R"(<g class="wants-checking" opacity="0.45" stroke-width=")" << font_ << "\">\n";
    result_.each([&](const Feature& each) {
      const bool unread = is_unread(each.mode);
      if ((!unread && each.doubt.empty()) || each.place() == nullptr) return;
      out_ << fmt::format(R"(<g stroke="{0}" fill="{0}"><title>{1}</title>)", unread ? kUnreadColour : kDoubtColour,
                          xml_text(each.doubt.empty() ? unread_remark(each["guess"]) : each.doubt));
      draw(*each.place());
      out_ << "</g>\n";
    });
    out_ << "</g>\n";
  }

  void account_legend(const Account& own) {
    out_ << fmt::format(R"(<tspan x="{}" dy="1.4em">{}</tspan>)", font_, account_text(own));
    const auto key = [&](bool shown, const char* tint, const char* meaning) {
      if (shown) out_ << fmt::format(R"(<tspan dx="1.5em" fill="{}">■</tspan> {})", tint, meaning);
    };
    key(!own.doubts.empty(), kDoubtColour, "wants checking");
    key(!own.unread.empty(), kUnreadColour, "unread");
    key(own.explained < own.ink, kUnexplainedColour, "unexplained");
    if (!own.advice.empty()) out_ << fmt::format(R"(<tspan x="{}" dy="1.4em">{}</tspan>)", font_, xml_text(own.advice));
  }

  void enter(const Feature& feature) {
    const Mode& mode = feature.mode;
    const size_t index = result_.class_of(feature);
    const bool bold = mode.object || (feature.shape != nullptr && feature.shape->curve);
    ++counts_[index];
    if (open_ == &mode) return;
    if (open_ != nullptr) out_ << "</g>\n";
    open_ = &mode;
    const char* const own = colour(index);
    out_ << R"(<g class=")" << xml_text(mode.name) << R"(" stroke=")" << own << R"(" fill=")" << own
         << R"(" fill-opacity="0.1" fill-rule="evenodd" stroke-width=")" << std::max(1.0, (bold ? 1.3 : 0.3) * pen_)
         << "\">\n";
  }

  /// What has a kind and no text to show is coloured by its kind.
  std::string tint(const Feature& feature) {
    const Value kind = feature["kind"];
    if (!kind.is<std::string>() || !feature["text"].none()) return "";
    auto found = std::find(kinds_.begin(), kinds_.end(), kind.text());
    if (found == kinds_.end() && kinds_.size() == kColours.size()) return "";
    if (found == kinds_.end()) found = kinds_.emplace(found, kind.text());
    return fmt::format(R"( stroke="{0}" fill="{0}")", colour(counts_.size() + (found - kinds_.begin())));
  }

  void feature(const Feature& feature) {
    enter(feature);
    const bool concluded = !feature.rule.empty();
    if (concluded) out_ << "<g" << tint(feature) << "><title>" << xml_text(tooltip(feature, quantities_)) << "</title>";
    if (feature.shape != nullptr) draw(*feature.shape);
    const Shape* const box = feature.place();
    if (box != nullptr && box != feature.shape) draw(*box, R"( stroke-opacity="0.35")");
    if (const Value text = feature["text"]; box != nullptr && text.is<std::string>()) caption(text.text(), *box);
    if (box != nullptr && numbers_.contains(feature.id)) balloon(numbers_.at(feature.id), *box);
    out_ << (concluded ? "</g>\n" : "\n");
  }

  void path(const std::vector<Point>& points, bool closed) {
    for (size_t i = 0; i < points.size(); ++i) out_ << (i == 0 ? 'M' : ' ') << points[i];
    if (closed) out_ << 'Z';
  }

  void draw(const Shape& shape, std::string_view style = {}) {
    if (shape.kind == Shape::Kind::Collection) {
      for (const Shape& part : shape.parts) draw(part, style);
      return;
    }
    if (shape.kind == Shape::Kind::Point) {
      const Point p = shape.points.front();
      out_ << R"(<circle cx=")" << p.x << R"(" cy=")" << p.y << R"(" r=")" << 2 * pen_;
    } else {
      out_ << (shape.kind == Shape::Kind::Path ? R"(<path fill="none" d=")" : R"(<path d=")");
      path(shape.points, shape.kind == Shape::Kind::Polygon);
      for (const Shape& hole : shape.parts) path(hole.points, true);
    }
    out_ << '"' << style << "/>";
  }

  /// What was read, over what was drawn, so that the two can be compared.
  void caption(std::string_view text, const Shape& box) {
    const double heading = box.heading.value_or(0);
    const Point at = centre(box) + left_of(unit_at(heading)) * (breadth(box) / 2 + 0.35 * font_);
    out_ << R"(<text stroke="none" fill-opacity="1" font-weight="bold" text-anchor="middle" transform="translate()"
         << at << ") rotate(" << heading / kDegree << ")\">" << xml_text(text) << "</text>";
  }

  /// Its number in the inspection list, after the end of its text.
  void balloon(size_t number, const Shape& box) {
    const double radius = 0.8 * font_;
    const Point at = centre(box) + unit_at(box.heading.value_or(0)) * (length(box) / 2 + 1.4 * radius);
    out_ << R"(<g class="balloon" fill-opacity="1" transform="translate()" << at
         << R"svg()"><circle stroke="none" r=")svg" << radius
         << R"("/><text stroke="none" fill="white" font-weight="bold" text-anchor="middle" y=")" << 0.32 * font_
         << R"(" font-size=")" << 0.9 * font_ << "\">" << double(number) << "</text></g>";
  }

  void legend(double width, double y) {
    constexpr size_t kOnOneLine = 7;
    const double size = std::min(font_, width / 90);
    out_ << R"(<text x=")" << font_ << R"(" y=")" << y << R"(" font-size=")" << size << "\">"
         << xml_text(result_.image);
    if (open_ == nullptr) out_ << (result_.image.empty() ? "" : ": ") << "nothing found";
    for (size_t i = 0, shown = 0; i < counts_.size(); ++i) {
      if (counts_[i] == 0) continue;
      out_ << (++shown % kOnOneLine == 0 ? fmt::format(R"(<tspan x="{}" dy="1.4em")", font_) : R"(<tspan dx="1.5em")");
      out_ << R"( fill=")" << colour(i) << "\">■ " << xml_text(result_.classes[i]->name) << " (" << double(counts_[i])
           << ")</tspan>";
    }
    for (size_t i = 0; i < kinds_.size(); ++i) {
      out_ << (i == 0 ? fmt::format(R"(<tspan x="{}" dy="1.4em")", font_) : R"(<tspan dx="1.5em")");
      out_ << R"( fill=")" << colour(counts_.size() + i) << "\">● " << xml_text(kinds_[i]) << "</tspan>";
    }
    if (result_.account) account_legend(result_.account());
    out_ << "</text>\n";
  }

  const Result& result_;
  Quantities quantities_;
  OutputBuffer out_;
  double pen_;
  double font_;
  std::vector<size_t> counts_ = std::vector<size_t>(result_.classes.size());
  std::map<FactId, size_t> numbers_ = inspection_numbers(result_);
  std::vector<std::string> kinds_;
  const Mode* open_ = nullptr;
};

}  // namespace

void write_svg(const Result& result, const Sink& sink) { SvgWriter(result, sink).write(); }

}  // namespace linewise
