#include "tools/viewer/server.hpp"

#include <fmt/core.h>
#include <httplib.h>

#include "tools/api/typed.hpp"
#include "tools/export/output_buffer.hpp"
#include "tools/viewer/loopback.hpp"
#include "tools/viewer/page.hpp"

namespace linewise {
namespace {

using httplib::Request;
using httplib::Response;

void answer_why_not(LiveRun& live, const Request& request, Response& response) {
  try {
    Question question;
    if (request.has_param("at")) question.at = typed_point(request.get_param_value("at"));
    if (request.has_param("element")) question.element = typed_number(request.get_param_value("element"));
    if (request.has_param("step")) question.step = typed_number(request.get_param_value("step"));
    response.set_content(live.why_not(request.get_param_value("target"), question), "application/json");
  } catch (const Error& error) {
    response.status = 400;
    response.set_content(error.what(), "text/plain; charset=utf-8");
  }
}

void add_routes(httplib::Server& server, LiveRun& live) {
  server.Get("/",
             [](const Request&, Response& response) { response.set_content(live_page(), "text/html; charset=utf-8"); });
  server.Get("/data", [&](const Request&, Response& response) {
    response.set_content(live.data(), "application/octet-stream");
  });
  server.Get("/picture", [&](const Request&, Response& response) {
    if (!live.picture().bytes.empty()) response.set_content(live.picture().bytes, live.picture().media_type);
  });
  server.Get("/status", [&](const Request&, Response& response) {
    const auto [generation, busy, error] = live.status();
    response.set_content(
        fmt::format(R"({{"generation":{},"busy":{},"error":{}}})", generation, busy, json_string(error)),
        "application/json");
  });
  server.Get("/why-not", [&](const Request& request, Response& response) { answer_why_not(live, request, response); });
}

}  // namespace

void serve_viewer(LiveRun& live, int port, const std::function<void(const std::string&)>& say) {
  serve_on_loopback(
      port, [&](httplib::Server& server) { add_routes(server, live); }, say,
      [&] {
        if (const std::string news = live.refresh(); !news.empty()) say(news);
      });
}

}  // namespace linewise
