#include "tools/viewer/page.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <set>

#include "engine/trace/replay.hpp"
#include "tools/viewer/report_data.hpp"

namespace linewise {

/// Built in from the folder `page`.
std::string_view viewer_file(std::string_view name);

namespace {

/// Joins a module and those that it imports into one script. Each `import` must be a line of its own.
void add_module(std::string_view name, std::set<std::string_view>& added, std::string& script) {
  if (!added.insert(name).second) return;
  for (std::string_view rest = viewer_file(name); !rest.empty();) {
    const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    rest.remove_prefix(line.size());
    if (line.starts_with("import ")) {
      const size_t file = line.find("./") + 2;
      add_module(line.substr(file, line.find('\'', file) - file), added, script);
    } else {
      script += line.substr(line.starts_with("export ") ? 7 : 0);
    }
  }
}

/// The run and its picture are in base64, so nothing of a user's text stands in the markup.
std::string page_with(const std::string& data, const std::string& picture) {
  std::set<std::string_view> added;
  std::string script;
  add_module("main.js", added, script);
  return fmt::format(fmt::runtime(viewer_file("page.html")), fmt::arg("style", viewer_file("style.css")),
                     fmt::arg("script", script), fmt::arg("data", data), fmt::arg("picture", picture));
}

/// A page that asks a person, from NAME.html and NAME.js. They all have the review's style.
std::string asking_page(const std::string& name, std::string_view own_style) {
  const std::string module = name + ".js";
  std::set<std::string_view> added;
  std::string script;
  add_module(module, added, script);
  return fmt::format(
      fmt::runtime(viewer_file(name + ".html")), fmt::arg("script", script),
      fmt::arg("style", fmt::format("{}{}{}", viewer_file("style.css"), viewer_file("review.css"), own_style)));
}

}  // namespace

Picture viewer_picture(const Sheet& sheet) {
  return sheet.ink.width() > 0 ? picture_of(sheet, kMostViewed) : Picture();
}

std::string deflated(const std::string& bytes) {
  uLongf size = compressBound(bytes.size());
  std::string packed(size, '\0');
  if (compress2(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(bytes.data()),
                bytes.size(), 1) != Z_OK)
    throw std::bad_alloc();
  packed.resize(size);
  return packed;
}

std::string report_page(Trace& trace) {
  const Picture picture = viewer_picture(trace.replay().sheet);
  return page_with(base64(deflated(report_data(trace))), picture.bytes.empty() ? "" : picture.url());
}

std::string live_page() { return page_with("", ""); }

std::string review_page() { return asking_page("review", ""); }

std::string teaching_page() { return asking_page("teach", viewer_file("teach.css")); }

std::string painting_page() { return asking_page("paint", viewer_file("paint.css")); }

}  // namespace linewise
