#include "tools/workbench/givens.hpp"

#include <fmt/core.h>

#include "engine/board/vector_modes.hpp"
#include "engine/run/effects.hpp"
#include "primitives/raster/paint.hpp"
#include "primitives/text/skeletons.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

constexpr double kLargestCanvas = 5000;
constexpr double kCanvasMargin = 60;

/// Ink to be put on the sheet. A width of zero fills the shape.
struct Inking {
  Shape shape;
  double width = 0;
  std::vector<double> dashes;
  Rgb colour{};

  void paint(GreyImage& grey, const Shape& part, int level) const {
    if (part.kind == Shape::Kind::Collection) {
      for (const Shape& inner : part.parts) paint(grey, inner, level);
    } else if (width == 0) {
      paint_polygon(grey, part.points, level);
    } else if (part.curve) {
      paint(grey, *part.curve, level);
    } else {
      part.each_edge([&](const Segment& edge) { paint(grey, curve_between(edge.a, edge.b), level); });
    }
  }

  void paint(GreyImage& grey, const Curve& curve, int level) const {
    if (dashes.empty()) paint_stroke(grey, curve, width, level);
    double at = curve.from;
    for (size_t i = 0; !dashes.empty() && at < curve.to; at += dashes[i++ % dashes.size()]) {
      const double end = std::min(curve.to, at + dashes[i % dashes.size()]);
      const double cap = std::min(width, end - at) / 2;
      if (i % 2 == 0) paint_stroke(grey, {curve.course, at + cap, end - cap}, width, level);
    }
  }
};

/// Goes through a test's givens, keeping its variables.
class GivenReader {
 public:
  GivenReader(const Program& program, const RuleTest& test, const Blackboard& board, const Sheet& sheet)
      : program_(program), test_(test), scene_(board, sheet), evaluator_(scene_), frame_(test.variables) {}

  /// The image, or the ink on white; nothing if the test gives neither.
  void fill_in(Input& input) {
    for (const Given& given : test_.givens) {
      if (given.kind == Given::Kind::Let) frame_[given.slot] = evaluator_.evaluate(given.values.front(), frame_);
      if (given.kind == Given::Kind::Draw || given.kind == Given::Kind::Fill) draw(given);
      if (given.kind == Given::Kind::Write) write(given);
      if (given.kind > Given::Kind::Write) continue;
      if (!input.image.empty() || (given.kind == Given::Kind::Image && !marks_.empty()))
        fail(given, "a test has one image, or draws, but not both");
      if (given.kind == Given::Kind::Image) input.image = image_path(given);
    }
    if (marks_.empty()) return;
    const auto plane = [&](const auto& level_of) {
      GreyImage grey(static_cast<int>(extent_.high.x + kCanvasMargin),
                     static_cast<int>(extent_.high.y + kCanvasMargin));
      for (const Inking& mark : marks_) mark.paint(grey, mark.shape, int(std::lround(level_of(mark.colour))));
      return grey;
    };
    Scan scan{{}, plane(lightness)};
    for (size_t k = 0; coloured_ && k < 3; ++k)
      scan.colour.at(k) = plane([k](const Rgb& colour) { return colour.at(k); });
    input.scan = std::move(scan);
    input.scale = Scale();
  }

  void post(Blackboard& board) {
    for (const Given& given : test_.givens) {
      if (given.kind == Given::Kind::Let) frame_[given.slot] = evaluator_.evaluate(given.values.front(), frame_);
      if (given.kind != Given::Kind::Post) continue;
      Effect effect = work_out(program_, evaluator_, given.action, frame_);
      const Conclusion& fact = effect.conclusion;
      if (given.action.kind == Action::Kind::Make) {
        effect.subjects.push_back(board.add_element(fact.shape));
        for (const ElementId part : fact.parts) board.links().add(effect.subjects.front(), part, Link::Part);
        if (given.slot != kNoId) frame_[given.slot] = Value::Element{effect.subjects.front()};
      }
      for (const ElementId element : effect.subjects) {
        if (board.find(element, fact.mode) != kNoId) fail(given, "the element has this mode already");
        board.post({element, fact.mode, fact.confidence}, fact.attributes);
      }
    }
  }

 private:
  [[noreturn]] void fail(const Given& given, const std::string& message) const {
    throw Error(fmt::format("{}: error: {}", program_.where(given.span), message));
  }

  Value value(const Given& given, size_t index) {
    Value found = evaluator_.evaluate(given.values[index], frame_);
    if (found.none()) fail(given, fmt::format("'{}' is none here", program_.text_of(given.values[index].place())));
    return found;
  }

  fs::path image_path(const Given& given) {
    const fs::path folder = fs::path(program_.sources[given.span.file].name).parent_path();
    fs::path path = folder / value(given, 0).text();
    std::error_code ignored;
    const fs::path inside =
        fs::weakly_canonical(path, ignored).lexically_relative(fs::weakly_canonical(folder / ".", ignored));
    if (inside.empty() || *inside.begin() == "..") fail(given, "a test's image must be in its pack's folder");
    if (!fs::is_regular_file(path, ignored)) fail(given, fmt::format("there is no file '{}'", path.string()));
    return path;
  }

  void add(const Given& given, Shape shape, double width) {
    extent_.add(shape.box.grown(width));
    if (shape.box.low.x < 0 || shape.box.low.y < 0 || std::max(extent_.high.x, extent_.high.y) > kLargestCanvas)
      fail(given, fmt::format("a test draws between 0px and {}px from the top left corner", kLargestCanvas));
    Inking mark{std::move(shape), width};
    if (given.dashes) {
      const Value pattern = evaluator_.evaluate(*given.dashes, frame_);
      for (size_t i = 0; !pattern.none() && i < pattern.list().size(); ++i)
        mark.dashes.push_back(pattern.list()[i].none() ? 0 : pattern.list()[i].number());
      if (mark.dashes.empty() || *std::min_element(mark.dashes.begin(), mark.dashes.end()) < 1)
        fail(given, "each dash and gap must be at least 1px");
    }
    if (given.shade) mark.colour = colour_of(given, evaluator_.evaluate(*given.shade, frame_));
    marks_.push_back(std::move(mark));
  }

  Rgb colour_of(const Given& given, const Value& shade) {
    if (shade.is<double>() && shade.number() >= 0 && shade.number() <= 1) {
      const double level = 255 * (1 - shade.number());
      return {level, level, level};
    }
    const std::optional<Rgb> colour = shade.is<std::string>() ? parse_colour(shade.text()) : std::nullopt;
    if (!colour) fail(given, R"(the shade must be from 0% to 100%, or a colour such as "#834225")");
    coloured_ = true;
    return *colour;
  }

  void draw(const Given& given) {
    const bool filled = given.kind == Given::Kind::Fill;
    const double width = filled ? 0 : value(given, given.values.size() - 1).number();
    if (!filled && width <= 0) fail(given, "the width must be above zero");
    const size_t count = given.values.size() - (filled ? 0 : 1);
    if (count == 1) {
      const ShapePointer shape = evaluator_.shape_of(value(given, 0));
      if (!shape) fail(given, "this has no shape");
      add(given, *shape, width);
      return;
    }
    std::vector<Point> points;
    for (size_t i = 0; i < count; ++i) points.push_back(value(given, i).shape().points.front());
    add(given, Shape::path(std::move(points)), width);
  }

  void write(const Given& given) {
    std::vector<std::vector<Point>> strokes = lettering_strokes(value(given, 0).text());
    if (strokes.empty()) fail(given, "a test can write only digits, capitals, spaces and . , + - x ° ⌀ ±");
    Box box;
    for (const std::vector<Point>& stroke : strokes) box.add(Shape::path(stroke).box);
    const Point middle = value(given, 1).shape().points.front();
    const double height = value(given, 2).number();
    if (height <= 0) fail(given, "the height must be above zero");
    const Point ahead = unit_at(value(given, 3).number());
    const double pen = height / 9;
    for (std::vector<Point>& stroke : strokes) {
      for (Point& p : stroke)
        p = middle + (ahead * (p.x - box.centre().x) - left_of(ahead) * (p.y + 0.5)) * (height - pen);
      add(given, Shape::path(std::move(stroke)), pen);
    }
  }

  const Program& program_;
  const RuleTest& test_;
  Scene scene_;
  Evaluator evaluator_;
  Frame frame_;
  std::vector<Inking> marks_;
  Box extent_;
  bool coloured_ = false;
};

}  // namespace

Run start_test(const Pack& pack, const RuleTest& test) {
  const Program& program = pack.program();
  Input input;
  input.record = true;
  GivenReader(program, test, Blackboard(0), Sheet()).fill_in(input);
  // The vectoriser leaves these out unless something asks for them.
  Program asked;
  asked.clauses = test.expected;
  for (const ModeId mode : {kContour, kRemnant, kLettering, kTip, kLikeness}) {
    if (asked.reads(mode)) input.show.push_back(program.modes[mode].name);
  }
  Run run = pack.start(std::move(input));
  GivenReader(program, test, run.board(), run.result().sheet).post(run.board());
  return run;
}

}  // namespace linewise
