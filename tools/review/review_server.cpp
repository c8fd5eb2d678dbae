#include "tools/review/review_server.hpp"

#include <fmt/core.h>
#include <httplib.h>

#include <nlohmann/json.hpp>

#include "tools/api/typed.hpp"
#include "tools/review/review_json.hpp"
#include "tools/viewer/loopback.hpp"
#include "tools/viewer/page.hpp"

namespace linewise {
namespace {

using nlohmann::json;

class ReviewRoutes {
 public:
  ReviewRoutes(Review& review, std::function<std::string()> save)
      : review_(review), save_(std::move(save)), picture_(viewer_picture(review.run().result().sheet)) {}

  void add_to(httplib::Server& server) {
    using httplib::Request;
    using httplib::Response;
    server.set_payload_max_length(1 << 20);
    server.Get("/", [](const Request&, Response& response) {
      response.set_content(review_page(), "text/html; charset=utf-8");
    });
    server.Get("/picture", [this](const Request&, Response& response) {
      response.set_content(picture_.bytes, picture_.media_type);
    });
    server.Get("/state", guarded([this](const Request&) { return state(); }));
    server.Get("/layers", guarded([this](const Request&) { return layers_json(review_); }));
    server.Get("/question", guarded([this](const Request& request) { return question(request); }));
    server.Post("/answer", guarded([this](const Request& request) { return act(json::parse(request.body)); }));
    server.Post("/save", guarded([this](const Request&) { return json(save_ ? save_() : ""); }));
    server.Get(R"(/result\.(geojson|svg|dxf|csv))", [this](const Request& request, Response& response) {
      const std::scoped_lock lock(mutex_);
      const Run& run = review_.run();
      const std::string ending = request.matches[1];
      response.set_header("Content-Disposition", "attachment");
      response.set_content(ending == "svg"   ? run.svg()
                           : ending == "dxf" ? run.dxf()
                           : ending == "csv" ? run.csv()
                                             : run.geojson(),
                           "application/octet-stream");
    });
  }

 private:
  httplib::Server::Handler guarded(std::function<json(const httplib::Request&)> route) {
    return [this, route = std::move(route)](const httplib::Request& request, httplib::Response& response) {
      const std::scoped_lock lock(mutex_);
      try {
        // The library would compress a type that it knows, which takes far longer than sending it.
        response.set_content(route(request).dump(-1, ' ', false, json::error_handler_t::replace),
                             "application/vnd.linewise+json");
      } catch (const std::exception& error) {
        response.status = 400;
        response.set_content(error.what(), "text/plain; charset=utf-8");
      }
    };
  }

  json state() {
    json all = state_json(review_);
    all["turn"] = turn_;
    all["can_save"] = save_ != nullptr;
    return all;
  }

  json question(const httplib::Request& request) {
    if (request.has_param("id")) return question_json(review_, typed_number(request.get_param_value("id")));
    const std::optional<size_t> id =
        review_.topic_at(typed_point(request.get_param_value("at")), typed_number(request.get_param_value("reach")));
    return id ? question_json(review_, *id) : json();
  }

  /// For a box that was drawn, or else for the text of what is selected.
  TypedText typed(const json& asked) const {
    if (asked.contains("box")) {
      const std::array<double, 4> sides = asked.at("box");
      const Box box{{sides[0], sides[1]}, {sides[2], sides[3]}};
      return {{box.centre(), 0, box.width(), box.height()}, asked.at("text"), false};
    }
    const std::optional<RowPlace> area = review_.text_of(asked.at("ids").at(0));
    if (!area) throw Error("error: that has no text; draw a box around one");
    return {*area, asked.at("text")};
  }

  // A page that is behind, as a second one would be, must not answer a question that its user has not seen.
  json act(const json& asked) {
    if (asked.at("turn") != turn_) throw Error("error: the review has moved on, perhaps in another window; look again");
    const std::string action = asked.at("do");
    if (action == "label") {
      review_.answer(asked.at("ids").get<std::vector<size_t>>(), asked.at("label"),
                     asked.value("values", std::map<std::string, std::string>()));
    } else if (action == "type") {
      review_.type(typed(asked));
    } else if (action == "skip") {
      review_.skip(asked.at("ids").at(0));
    } else if (action == "rest") {
      review_.accept_rest();
    } else if (action == "undo") {
      review_.undo();
    } else {
      throw Error("error: 'do' is label, type, skip, rest or undo");
    }
    ++turn_;
    return state();
  }

  Review& review_;
  std::function<std::string()> save_;
  Picture picture_;
  std::mutex mutex_;
  size_t turn_ = std::random_device()();
};

}  // namespace

void serve_review(Review& review, int port, const std::function<std::string()>& save,
                  const std::function<void(const std::string&)>& say) {
  ReviewRoutes routes(review, save);
  review.next();
  serve_on_loopback(
      port, [&](httplib::Server& server) { routes.add_to(server); }, say, [] {});
}

}  // namespace linewise
