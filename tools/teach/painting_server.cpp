#include "tools/teach/painting_server.hpp"

#include "tools/teach/page_routes.hpp"
#include "tools/viewer/loopback.hpp"
#include "tools/viewer/page.hpp"

namespace linewise {
namespace {

using nlohmann::json;

json painting_json(const Painting& painting) {
  const PaintingState state = painting.state();
  json strokes = json::array();
  for (const BrushStroke& stroke : state.strokes) strokes.push_back(json_of(stroke));
  json classes = json::array();
  for (const auto& [name, lines] : state.classes) classes.push_back({{"name", name}, {"lines", lines}});
  return {{"image", painting.image()},
          {"sheet", {painting.sheet().size().x, painting.sheet().size().y}},
          {"strokes", strokes},
          {"classes", classes},
          {"offered", painting.offered()},
          {"undoable", state.undoable},
          {"taught", state.taught}};
}

json preview_json(const std::optional<LayerPreview>& preview) {
  if (!preview) return nullptr;
  json unsure = json::array();
  for (const Box& place : preview->unsure) unsure.push_back(sides_of(place));
  return {{"window", sides_of(preview->window)},
          {"classes", preview->classes},
          {"pixels", base64(deflated(preview->pixels))},
          {"unsure", unsure}};
}

}  // namespace

void serve_painting(Painting& painting, int port, const std::function<void(const std::string&)>& say) {
  constexpr size_t kLongestRequest = 1 << 20;
  const PaintedSheet& sheet = painting.sheet();
  const auto add_routes = [&](httplib::Server& server) {
    server.set_payload_max_length(kLongestRequest);
    server.Get("/", [](const httplib::Request&, httplib::Response& response) {
      response.set_content(painting_page(), "text/html; charset=utf-8");
    });
    server.Get("/picture", [&](const httplib::Request&, httplib::Response& response) {
      response.set_content(sheet.picture({{0, 0}, sheet.size()}), "image/jpeg");
    });
    server.Get("/state", json_route([&](const json&) { return painting_json(painting); }));
    server.Post("/detail", json_route([&](const json& asked) {
                  const Box box = sheet.within(box_of_sides(asked.at("view")));
                  return json{{"box", sides_of(box)}, {"url", Picture{"image/jpeg", sheet.picture(box)}.url()}};
                }));
    server.Post("/name", json_route([](const json& asked) { return json(layer_name(asked.at("name"))); }));
    server.Post("/stroke", json_route([&](const json& asked) {
                  painting.add(brush_stroke_of(asked, sheet.size()));
                  return painting_json(painting);
                }));
    server.Post("/undo", json_route([&](const json&) {
                  painting.undo();
                  return painting_json(painting);
                }));
    server.Post("/preview", json_route([&](const json& asked) {
                  return preview_json(painting.preview(box_of_sides(asked.at("view"))));
                }));
    server.Post("/save", json_route([&](const json&) {
                  const std::string report = painting.save();
                  return json{{"report", report}, {"command", painting.batch_command()}};
                }));
  };
  serve_on_loopback(port, add_routes, say, [] {});
}

}  // namespace linewise
