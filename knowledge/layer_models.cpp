#include "knowledge/layer_models.hpp"

#include "primitives/layers/layer_model.hpp"

namespace linewise {

std::filesystem::path layer_model_file(const std::filesystem::path& pack) {
  return pack / kLayersFolder / kLayerModelFile;
}

void take_layer_model(uint32_t file, Compiler& compiler) {
  LayerModel::from(compiler.source(file).text, compiler.source(file).name);
  compiler.note_order(file);
}

}  // namespace linewise
