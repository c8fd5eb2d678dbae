// A host program: it adds a built-in, runs a pack that uses it, and reads the objects.
//
//   build/linewise_embedding examples/embedding/inches examples/drawings/drive-shaft.tif
#include <fmt/core.h>

#include "tools/api/linewise.hpp"

int main(int argc, char** argv) try {
  using namespace linewise;
  if (argc != 3) throw Error("usage: linewise_embedding PACK IMAGE");

  BuiltinTable builtins = BuiltinTable::standard();
  builtins.add(
      {"to_millimetres", {{"inches", types::number()}}, types::number(), "Converts a size.", [](const Call& call) {
         return 25.4 * call.number(0);
       }});

  PackOptions options;
  options.builtins = &builtins;
  const Pack pack(argv[1], options);

  Input input;
  input.image = argv[2];
  for (const Object& size : pack.run(input).objects("metric_size")) {
    fmt::print("{} is {:.2f} mm\n", size.attributes.at("text").text(), size.attributes.at("millimetres").number());
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
