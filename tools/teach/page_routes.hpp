// What the servers of the two pages for teaching have in common.
#pragma once

#include <httplib.h>

#include <nlohmann/json.hpp>

#include "knowledge/json_shapes.hpp"

namespace linewise {

inline nlohmann::json sides_of(const Box& box) { return {box.low.x, box.low.y, box.high.x, box.high.y}; }

inline Box box_of_sides(const nlohmann::json& sides) {
  return {{sides.at(0), sides.at(1)}, {sides.at(2), sides.at(3)}};
}

/// Answers with what `work` makes of the JSON that was posted, or of null; or else with why it cannot.
inline httplib::Server::Handler json_route(std::function<nlohmann::json(const nlohmann::json&)> work) {
  return [work = std::move(work)](const httplib::Request& request, httplib::Response& response) {
    const auto refuse = [&](const std::string& why) {
      response.status = 400;
      response.set_content(why, "text/plain; charset=utf-8");
    };
    try {
      const nlohmann::json answer =
          work(request.method == "POST" ? nlohmann::json::parse(request.body) : nlohmann::json());
      // The library would compress a type that it knows, which takes far longer than sending it.
      response.set_content(answer.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace),
                           "application/vnd.linewise+json");
    } catch (const Mistake& mistake) {
      refuse("error: " + mistake.message);
    } catch (const std::exception& error) {
      refuse(error.what());
    }
  };
}

}  // namespace linewise
