#include "tools/lsp/server.hpp"

#include <fmt/core.h>

#include <istream>
#include <nlohmann/json.hpp>
#include <set>

#include "dsl/format/formatter.hpp"
#include "primitives/support/error.hpp"
#include "tools/lsp/document.hpp"
#include "tools/lsp/symbols.hpp"
#include "tools/lsp/workspace.hpp"

namespace linewise::lsp {
namespace {

using nlohmann::json;
using Path = std::filesystem::path;

constexpr size_t kLargestMessage = 64 << 20;
constexpr int kParseError = -32700;
constexpr int kInvalidRequest = -32600;
constexpr int kUnknownMethod = -32601;
constexpr int kInvalidParameters = -32602;
constexpr int kRequestFailed = -32803;

struct Refusal {
  int code = 0;
  std::string message;
};

std::optional<std::string> read_message(std::istream& in) {
  size_t length = 0;
  for (std::string line; std::getline(in, line) && line != "\r" && !line.empty();) {
    for (char& c : line) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    if (line.starts_with("content-length:")) length = std::strtoull(&line[15], nullptr, 10);
  }
  if (length > kLargestMessage) throw Error("error: the editor sent a message of over 64 MiB");
  std::string body(length, '\0');
  return in.read(body.data(), static_cast<std::streamsize>(length)) ? std::optional(body) : std::nullopt;
}

json range_of(std::string_view text, size_t begin, size_t end) {
  const auto place = [&](size_t offset) {
    const Position position = position_of(text, offset);
    return json{{"line", position.line}, {"character", position.character}};
  };
  return {{"start", place(begin)}, {"end", place(end)}};
}

class Server {
 public:
  explicit Server(const Sink& out) : out_(out) {}

  /// Returns false for `exit`.
  bool take(const std::string& body) {
    const json message = json::parse(
        body, [](int depth, json::parse_event_t, const json&) { return depth < 32; }, false);
    json id;
    try {
      if (message.is_discarded()) throw Refusal{kParseError, "not valid JSON"};
      if (!message.is_object()) throw Refusal{kInvalidRequest, "a message must be an object"};
      id = message.value("id", json());
      if (!message.contains("method")) return true;
      const auto method = message.at("method").get<std::string>();
      if (method == "exit") return false;
      if (id.is_null()) {
        notice(method, message.value("params", json()));
      } else {
        send({{"id", id}, {"result", answer(method, message.value("params", json()))}});
      }
    } catch (const Refusal& refusal) {
      refuse(id, refusal);
    } catch (const json::exception& error) {
      if (!id.is_null()) refuse(id, {kInvalidParameters, error.what()});
    } catch (const Error& error) {
      if (!id.is_null()) refuse(id, {kRequestFailed, error.what()});
    }
    return true;
  }

  bool is_shut_down() const { return shut_down_; }

 private:
  void send(json message) const {
    message["jsonrpc"] = "2.0";
    const std::string body = message.dump(-1, ' ', false, json::error_handler_t::replace);
    out_(fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body));
  }
  void refuse(const json& id, const Refusal& refusal) const {
    send({{"id", id}, {"error", {{"code", refusal.code}, {"message", refusal.message}}}});
  }

  /// A document that is no file goes by its URI.
  Path file_in(const json& parameters) {
    const auto uri = parameters.at("textDocument").at("uri").get<std::string>();
    Path path = path_of(uri);
    if (path.empty()) path = fmt::format("{}", std::hash<std::string>()(uri));
    uris_[path] = uri;
    return path;
  }
  std::string uri_for(const Path& path) const { return uris_.contains(path) ? uris_.at(path) : uri_of(path); }

  void notice(const std::string& method, const json& parameters) {
    if (method == "textDocument/didOpen") {
      workspace_.edit(file_in(parameters), parameters.at("textDocument").at("text").get<std::string>());
    } else if (method == "textDocument/didChange") {
      for (const json& change : parameters.at("contentChanges"))
        workspace_.edit(file_in(parameters), change.at("text").get<std::string>());
    } else if (method == "textDocument/didClose") {
      workspace_.close(file_in(parameters));
    } else if (method != "textDocument/didSave" && method != "workspace/didChangeWatchedFiles") {
      return;
    }
    publish();
  }

  /// Every open pack is checked, as one may build on another.
  void publish() {
    std::map<Path, json> all;
    for (const Path& file : std::exchange(published_, {})) all[file] = json::array();
    for (const auto& [file, uri] : uris_) all[file] = json::array();
    for (const Path& folder : workspace_.folders()) {
      for (const auto& [file, findings] : workspace_.check(folder)) {
        published_.insert(file);
        json& list = all.try_emplace(file, json::array()).first->second;
        for (const auto& [text, remark, error] : findings) {
          const json item{{"range", range_of(text, remark.span.begin, remark.span.end)},
                          {"severity", error ? 1 : 2},
                          {"source", "linewise"},
                          {"message", remark.message}};
          if (std::find(list.begin(), list.end(), item) == list.end()) list.push_back(item);
        }
      }
    }
    for (const auto& [file, list] : all)
      send(
          {{"method", "textDocument/publishDiagnostics"}, {"params", {{"uri", uri_for(file)}, {"diagnostics", list}}}});
  }

  json answer(const std::string& method, const json& parameters) {
    if (shut_down_) throw Refusal{kInvalidRequest, "the server has been shut down"};
    if (method == "initialize") {
      return json::parse(R"({"serverInfo": {"name": "linewise"}, "capabilities": {
        "textDocumentSync": {"openClose": true, "change": 1, "save": true}, "hoverProvider": true, "definitionProvider": true,
        "documentFormattingProvider": true, "completionProvider": {"triggerCharacters": [".", ":"]}}})");
    }
    if (method == "shutdown") {
      shut_down_ = true;
      return nullptr;
    }
    if (method == "textDocument/formatting") return formatting(file_in(parameters));
    static const std::map<std::string, json (Server::*)(const Path&, size_t)> at_place{
        {"textDocument/hover", &Server::hover},
        {"textDocument/definition", &Server::definition},
        {"textDocument/completion", &Server::completion}};
    if (!at_place.contains(method)) throw Refusal{kUnknownMethod, fmt::format("unknown method '{}'", method)};
    const Path file = file_in(parameters);
    const json& position = parameters.at("position");
    const Position place{position.at("line").get<size_t>(), position.at("character").get<size_t>()};
    return (this->*at_place.at(method))(file, offset_of(workspace_.text(file), place));
  }

  Symbols symbols(const Path& file) { return {workspace_.program(file), workspace_.text(file)}; }

  json formatting(const Path& file) const {
    const std::string& text = workspace_.text(file);
    if (file.extension() == ".yaml") return nullptr;
    const std::string formatted = format_rules({file.filename(), text});
    if (formatted == text) return json::array();
    return json::array({{{"range", range_of(text, 0, text.size())}, {"newText", formatted}}});
  }

  json hover(const Path& file, size_t offset) {
    std::string page;
    for (const Symbol& symbol : symbols(file).at(offset))
      page += fmt::format("```linewise\n{}\n```\n{}\n", symbol.declaration, symbol.about);
    return page.empty() ? json() : json{{"contents", {{"kind", "markdown"}, {"value", page}}}};
  }

  json definition(const Path& file, size_t offset) {
    json places = json::array();
    for (const Symbol& symbol : symbols(file).at(offset)) {
      if (symbol.offset) {
        places.push_back(
            {{"uri", uri_for(file)},
             {"range", range_of(workspace_.text(file), *symbol.offset, *symbol.offset + symbol.name.size())}});
      } else if (symbol.span) {
        const SourceFile& source = workspace_.program(file).sources[symbol.span->file];
        places.push_back({{"uri", uri_for(canonical_path(source.name))},
                          {"range", range_of(source.text, symbol.span->begin, symbol.span->end)}});
      }
    }
    return places;
  }

  json completion(const Path& file, size_t offset) {
    const Symbols::Completion offered = symbols(file).complete(offset);
    const json range = range_of(workspace_.text(file), offered.begin, offset);
    json items = json::array();
    for (const Symbol& symbol : offered.symbols) {
      items.push_back({{"label", symbol.name},
                       {"kind", static_cast<int>(symbol.kind)},
                       {"detail", symbol.declaration},
                       {"documentation", symbol.about},
                       {"textEdit", {{"range", range}, {"newText", symbol.name}}}});
    }
    return items;
  }

  const Sink& out_;
  Workspace workspace_;
  std::map<Path, std::string> uris_;  ///< As the editor spells them.
  std::set<Path> published_;          ///< The files that have findings.
  bool shut_down_ = false;
};

}  // namespace

bool serve(std::istream& in, const Sink& out) {
  Server server(out);
  while (const std::optional<std::string> body = read_message(in)) {
    if (!server.take(*body)) break;
  }
  return server.is_shut_down();
}

}  // namespace linewise::lsp
