// The language server as an editor meets it: a process that speaks JSON-RPC on its standard streams.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

using nlohmann::json;

const std::string kRulesInEditor = R"(use common.lines

## A hole in the ground.
object well(depth: length)

## Twice as far.
define double(far: length) = 2 * far

ruleset wells {
  rule round
  when
    rim: circle, thin where rim.radius < double(well.size), near(rim, rim)
    each wedge in tapers(rim, 1pen, 1mm..2mm)
  then
    make well(depth: wedge.length) from rim
}
)";

class Editor {
 public:
  Editor() {
    scratch_.write("my päck/knowledge.yaml", "constants:\n  well.size: {value: 2mm, about: Across the top.}\n");
    scratch_.write("my päck/main.rules", "# As saved.");
    request("initialize", {{"capabilities", json::object()}});
    notify("textDocument/didOpen", {{"textDocument", {{"uri", uri("main.rules")}, {"text", kRulesInEditor}}}});
  }

  std::string uri(const std::string& name) const {
    return fmt::format("file://{}my%20p%C3%A4ck/{}", scratch_.path(), name);
  }
  void send(const std::string& body) { input_ += fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body); }
  void notify(const std::string& method, const json& parameters) {
    send(json{{"jsonrpc", "2.0"}, {"method", method}, {"params", parameters}}.dump());
  }
  int request(const std::string& method, const json& parameters) {
    send(json{{"jsonrpc", "2.0"}, {"id", ++id_}, {"method", method}, {"params", parameters}}.dump());
    return id_;
  }
  void type(const std::string& from, const std::string& to) {
    text_.replace(text_.find(from), from.size(), to);
    notify("textDocument/didChange",
           {{"textDocument", {{"uri", uri("main.rules")}}}, {"contentChanges", {{{"text", text_}}}}});
  }
  /// Asks about the place just after a piece of the text.
  int ask(const std::string& what, const std::string& before) {
    const std::string head = text_.substr(0, text_.find(before) + before.size());
    const json position{{"line", std::count(head.begin(), head.end(), '\n')},
                        {"character", head.size() - head.rfind('\n') - 1}};
    return request("textDocument/" + what, {{"textDocument", {{"uri", uri("main.rules")}}}, {"position", position}});
  }

  void finish() {
    request("shutdown", nullptr);
    notify("exit", nullptr);
    const Outcome outcome = scratch_.shell("linewise lsp", input_);
    REQUIRE(outcome.status == 0);
    for (size_t at = 0; at < outcome.out.size();) {
      const size_t length = std::stoul(outcome.out.substr(at + 16));
      at = outcome.out.find("\r\n\r\n", at) + 4 + length;
      const json message = json::parse(outcome.out.substr(at - length, length));
      if (message.contains("id"))
        answers[message["id"].is_null() ? 0 : message["id"].get<int>()] =
            message.value("result", message.value("error", json()));
      if (message.contains("method")) diagnostics.push_back(message["params"]["diagnostics"]);
    }
  }

  std::string hover(int id) { return answers[id]["contents"]["value"]; }
  std::string labels(int id) {
    std::string all = " ";
    for (const json& item : answers[id]) all += item["label"].get<std::string>() + " ";
    return all;
  }

  std::map<int, json> answers;
  std::vector<json> diagnostics;

 private:
  Scratch scratch_;
  std::string text_ = kRulesInEditor;
  std::string input_;
  int id_ = 0;
};

}  // namespace

TEST_CASE("diagnostics follow the unsaved text, with columns in UTF-16") {
  Editor editor;
  editor.type("near(rim, rim)", "\"😀\" == rin");
  editor.type("rin", "\"a\" let spare = 1");
  editor.finish();
  CHECK(editor.answers[1]["capabilities"]["hoverProvider"] == true);
  REQUIRE(editor.diagnostics.size() == 3);
  CHECK(editor.diagnostics[0].empty());
  CHECK(editor.diagnostics[1][0]["message"] == "unknown name 'rin'; did you mean 'rim'?");
  CHECK(editor.diagnostics[1][0]["range"] ==
        json::parse(R"({"start": {"line": 11, "character": 68}, "end": {"line": 11, "character": 71}})"));
  CHECK(editor.diagnostics[2][0]["severity"] == 2);
}

TEST_CASE("the language server knows notations, their parts and their fields") {
  Editor editor;
  editor.type("ruleset wells {", R"(## "DN150".
notation bore {
  "DN" size
  ## In millimetres.
  size = across: integer
}

ruleset wells {)");
  editor.type("    each wedge", "    let said = parse(\"DN80\", bore)\n    said.across > 1\n    each wedge");
  const int notation = editor.ask("hover", "80\", bo");
  const int part = editor.ask("hover", "\"DN\" si");
  const int built_in = editor.ask("hover", "across: int");
  const int definition = editor.ask("definition", "\"DN\" si");
  const int parts = editor.ask("completion", "\"DN\" ");
  const int fields = editor.ask("completion", "    said.");
  editor.type("\"DN\" size", "\"DN\" sise");
  editor.finish();
  CHECK(has(editor.hover(notation), "across: number}"));
  CHECK(has(editor.hover(part), "size = across: integer\n```\nIn millimetres."));
  CHECK(has(editor.hover(built_in), "A whole number."));
  CHECK(has(editor.answers[definition].dump(), R"("line":12)"));
  CHECK(has(editor.labels(parts), " size bore digit "));
  CHECK(editor.labels(fields) == " text certainty rest forced across ");
  CHECK(editor.diagnostics.back()[0]["message"] == "unknown part 'sise'; did you mean 'size'?");
}

TEST_CASE("hover and go to definition know modes, functions, constants, variables and attributes") {
  Editor editor;
  const std::vector<std::pair<int, std::string>> hovers{
      {editor.ask("hover", "make we"), "object well(depth: length)\n```\nA hole in the ground."},
      {editor.ask("hover", "< dou"), "define double(far: length) = 2 * far\n```\nTwice as far."},
      {editor.ask("hover", "double(we"), "well.size = 2mm\n```\nAcross the top."},
      {editor.ask("hover", ", ne"), "near(a, b, within: length = 2pen): boolean"},
      {editor.ask("hover", "from r"), "rim: circle, thin"},
      {editor.ask("hover", "rim.rad"), "radius: length"},
      {editor.ask("hover", "wedge.len"), "length: length"}};
  const int comment = editor.ask("hover", "## A ho");
  const int mode = editor.ask("definition", "circle, th");
  const int constant = editor.ask("definition", "well.si");
  const int variable = editor.ask("definition", "from r");
  editor.finish();
  for (const auto& pair : hovers) CHECK_MESSAGE(has(editor.hover(pair.first), pair.second), pair.second);
  CHECK(editor.answers[comment].is_null());
  CHECK(editor.answers[mode][0]["uri"].get<std::string>().ends_with("/rules/common/lines.rules"));
  CHECK(editor.answers[constant][0]["uri"] == editor.uri("knowledge.yaml"));
  CHECK(editor.answers[constant][0]["range"]["start"] == json{{"line", 1}, {"character", 2}});
  CHECK(editor.answers[variable][0]["range"]["start"] == json{{"line", 11}, {"character", 4}});
}

TEST_CASE("completion suits the place, in a text that does not parse") {
  Editor editor;
  editor.type("  then\n", "    b: arc where b.\n    c: \n    wedge.\n    1 < well.\n    (\n  then\n    make well(\n");
  const int attribute = editor.ask("completion", "where b.");
  const int mode = editor.ask("completion", "    c: ");
  const int field = editor.ask("completion", "    wedge.");
  const int constant = editor.ask("completion", "1 < well.");
  const int anything = editor.ask("completion", "    (");
  const int argument = editor.ask("completion", "make well(");
  editor.finish();
  CHECK(editor.labels(attribute) == " width center radius colour ");
  CHECK(has(editor.labels(mode), " thin thick open_end "));
  CHECK_FALSE(has(editor.labels(mode), " near "));
  CHECK(has(editor.labels(field), " opening fit "));
  CHECK(editor.labels(constant) == " well.size ");
  for (const char* name : {" rim ", " double ", " near ", " exists "}) CHECK(has(editor.labels(anything), name));
  CHECK(editor.labels(argument) == " depth ");
}

TEST_CASE("the server formats, and outlives requests that it cannot answer") {
  Editor editor;
  const json document{{"textDocument", {{"uri", editor.uri("main.rules")}}}};
  editor.send("{oops");
  const int unknown = editor.request("textDocument/rename", document);
  const int incomplete = editor.request("textDocument/hover", document);
  editor.type("  rule round\n  when", "rule round when");
  const int untidy = editor.request("textDocument/formatting", document);
  editor.type("when", "wen");
  const int broken = editor.request("textDocument/formatting", document);
  editor.finish();
  CHECK(editor.answers[0]["code"] == -32700);
  CHECK(editor.answers[unknown]["code"] == -32601);
  CHECK(editor.answers[incomplete]["code"] == -32602);
  CHECK(editor.answers[untidy][0]["newText"] == kRulesInEditor);
  CHECK(has(editor.answers[broken]["message"], "expected 'when'"));
}

}  // namespace linewise::test
