#include "tools/teach/teaching_server.hpp"

#include "tools/teach/page_routes.hpp"
#include "tools/viewer/loopback.hpp"
#include "tools/viewer/page.hpp"

namespace linewise {
namespace {

using nlohmann::json;

/// As the page draws it: a polygon as it is, and any other shape by its box.
json ring_of(const Shape& shape) {
  const Box& box = shape.box;
  json ring{static_cast<int>(Shape::Kind::Polygon)};
  for (const Point p : shape.kind == Shape::Kind::Polygon
                           ? shape.points
                           : std::vector<Point>{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}})
    ring.insert(ring.end(), {p.x, p.y});
  return ring;
}

json teaching_json(const Teaching& teaching) {
  const TeachingState state = teaching.state();
  json finds = json::array();
  for (const Find& find : state.finds)
    finds.push_back({{"of", find.of}, {"ring", ring_of(find.shape)}, {"confidence", find.confidence}});
  json offers = json::array();
  for (const RepeatedShape& offer : state.offers) {
    json likes = json::array();
    for (const Box& like : offer.likes) likes.push_back(sides_of(like));
    offers.push_back({{"box", sides_of(offer.box)}, {"likes", likes}});
  }
  return {{"image", teaching.image()},
          {"sheet", {teaching.sheet().ink.width(), teaching.sheet().ink.height()}},
          {"finds", finds},
          {"pictures", state.pictures},
          {"offers", offers},
          {"settled", state.settled},
          {"offered", state.offered},
          {"failure", state.failure},
          {"undoable", state.undoable}};
}

void carry_out(Teaching& teaching, const json& asked) {
  const std::string action = asked.at("do");
  if (action == "teach") {
    teaching.teach(box_of_sides(asked.at("box")), asked.at("of"));
  } else if (action == "reject") {
    const std::array<double, 2> at = asked.at("at");
    teaching.reject({at[0], at[1]});
  } else if (action == "undo") {
    teaching.undo();
  } else {
    throw Error("error: 'do' is teach, reject or undo");
  }
}

}  // namespace

void serve_teaching(Teaching& teaching, int port, const std::function<void(const std::string&)>& say) {
  using httplib::Request;
  using httplib::Response;
  constexpr size_t kLongestRequest = 1 << 16;
  const Picture picture = viewer_picture(teaching.sheet());
  const auto add_routes = [&](httplib::Server& server) {
    server.set_payload_max_length(kLongestRequest);
    server.Get("/", [](const Request&, Response& response) {
      response.set_content(teaching_page(), "text/html; charset=utf-8");
    });
    server.Get("/picture",
               [&](const Request&, Response& response) { response.set_content(picture.bytes, picture.media_type); });
    server.Get("/state", json_route([&](const json&) { return teaching_json(teaching); }));
    server.Post("/answer", json_route([&](const json& asked) {
                  carry_out(teaching, asked);
                  return teaching_json(teaching);
                }));
  };
  serve_on_loopback(port, add_routes, say, [] {});
}

}  // namespace linewise
