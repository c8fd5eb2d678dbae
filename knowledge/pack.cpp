#include "knowledge/pack.hpp"

#include <fmt/core.h>

#include "knowledge/constant_layers.hpp"
#include "knowledge/edition_choice.hpp"
#include "knowledge/layer_models.hpp"
#include "knowledge/pack_loader.hpp"
#include "knowledge/pictures.hpp"
#include "primitives/layers/layer_model.hpp"

namespace linewise {

Program load_pack(const std::string& pack, const PackOptions& options) {
  return load_in_its_edition(pack_folder(pack, options), options).program;
}

std::string draw_network(const std::string& pack, const PackOptions& options) {
  const Network network = load_in_its_edition(pack_folder(pack, options), options).network;
  if (num_vertices(network) == 0) throw Error(fmt::format("{}: error: this pack has no network", pack));
  return network_picture(network);
}

Program recompile(std::vector<SourceFile> sources, const std::vector<uint32_t>& reading_order,
                  const BuiltinTable& builtins, const std::optional<SourceFile>& query) {
  Compiler compiler(builtins);
  for (SourceFile& source : sources) compiler.add_source(std::move(source));
  ConstantLayers layers(compiler);
  for (const uint32_t file : reading_order) {
    const std::string name = compiler.source(file).name;
    if (name == kSettingSource) {
      layers.add_setting(file);
    } else if (name.ends_with(kExamplesFile)) {
      take_examples(file, compiler);
    } else if (name.ends_with(kLayerModelFile)) {
      take_layer_model(file, compiler);
    } else if (name.ends_with(kPictureEnding)) {
      take_picture(file, compiler);
    } else if (name.ends_with(".yaml")) {
      layers.add_file(file, read_knowledge(file, compiler).constants);
    } else {
      compiler.add_rules(file);
    }
  }
  if (query) compiler.add_query(compiler.add_source(*query));
  return std::move(compiler).finish();
}

Program load_settings(const PackOptions& options) {
  const Editions none(std::vector<std::filesystem::path>{});
  return PackLoader(options, none, none.current()).finish();
}

}  // namespace linewise
