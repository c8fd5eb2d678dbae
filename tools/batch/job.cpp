#include "tools/batch/job.hpp"

#include <fmt/core.h>

#include <csignal>
#include <cstring>
#include <nlohmann/json.hpp>

#include "primitives/support/error.hpp"

namespace linewise {

using nlohmann::json;

std::string Orders::text() const {
  json files = json::array();
  for (const SourceFile& source : sources)
    files.push_back({std::filesystem::path(source.name).filename().string(), source.text});
  return json{{"version", version},
              {"sources", files},
              {"order", reading_order},
              {"dpi", dpi},
              {"placing", {placing.pixels, placing.crs, placing.target, placing.fit}},
              {"budgets", {budgets.firings, budgets.elements, budgets.tries}},
              {"anyway", anyway},
              {"below", below},
              {"timeout", timeout}}
      .dump(-1, ' ', false, json::error_handler_t::replace);
}

Orders Orders::from(const std::string& text) {
  try {
    const json all = json::parse(text);
    Orders orders{all.at("version"), {}, all.at("order"), all.at("dpi"), {}, {}, all.at("anyway"), all.at("below"),
                  all.at("timeout")};
    for (const json& file : all.at("sources")) orders.sources.push_back({file.at(0), file.at(1)});
    const json& placing = all.at("placing");
    orders.placing = {placing.at(0), {}, placing.at(1), placing.at(2), placing.at(3)};
    orders.budgets.firings = all.at("budgets").at(0);
    orders.budgets.elements = all.at("budgets").at(1);
    orders.budgets.tries = all.at("budgets").at(2);
    if (orders.placing.fit <= ControlFit::Spline &&
        std::all_of(orders.reading_order.begin(), orders.reading_order.end(),
                    [&](uint32_t file) { return file < orders.sources.size(); }))
      return orders;
  } catch (const json::exception&) {
    // The same is said below.
  }
  throw Error("error: these are not the orders of a batch of this version");
}

std::string SheetReport::text() const {
  const json account{
      {"doubts", doubts}, {"unread", unread}, {"ink", ink}, {"explained", explained}, {"advice", advice}};
  return json{{"warning", warning}, {"pages", pages},     {"doubts", to_review},
              {"counts", counts},   {"outputs", outputs}, {"account", account}}
      .dump(-1, ' ', false, json::error_handler_t::replace);
}

SheetReport SheetReport::from(int status, const std::string& out, const std::string& err) {
  if (status == -SIGALRM) return {"it took longer than --timeout allows"};
  if (status < 0) return {fmt::format("its process crashed or was killed: {}", strsignal(-status))};
  if (status > 0) {
    const size_t lead = err.find("error: ");
    const std::string cause = err.substr(lead == std::string::npos ? 0 : lead + 7);
    return {cause.empty() ? fmt::format("its process ended with status {}", status)
                          : cause.substr(0, cause.find('\n'))};
  }
  try {
    const json all = json::parse(out);
    // A report of an earlier release has no account.
    const json account = all.value("account", json::object());
    constexpr uint64_t kNone = 0;
    return {"",
            all.at("warning"),
            all.at("pages"),
            all.at("doubts"),
            all.at("counts"),
            all.at("outputs"),
            account.value("doubts", kNone),
            account.value("unread", kNone),
            account.value("ink", kNone),
            account.value("explained", kNone),
            account.value("advice", "")};
  } catch (const json::exception&) {
    return {"its process gave no report"};
  }
}

}  // namespace linewise
