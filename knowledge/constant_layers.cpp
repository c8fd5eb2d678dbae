#include "knowledge/constant_layers.hpp"

#include <fmt/core.h>

#include "dsl/check/context.hpp"
#include "engine/board/export_settings.hpp"
#include "engine/board/lettering_settings.hpp"
#include "engine/board/vectorizing.hpp"

namespace linewise {

ConstantLayers::ConstantLayers(Compiler& compiler) : compiler_(compiler) {
  for (const std::string& name : vector_constants()) is_text_[name] = false;
  for (const auto& [name, type] : colour_constants()) is_text_[name] = false;
  for (const auto& [name, type] : export_constants()) is_text_[name] = false;
  for (const auto& [name, type] : lettering_constants()) is_text_[name] = type.is(Type::Kind::Text);
}

void ConstantLayers::add_file(uint32_t file, const std::vector<ConstantSource>& constants) {
  compiler_.note_order(file);
  for (const ConstantSource& constant : constants) {
    is_text_[constant.name] = constant.form != ConstantSource::Form::List && constant.values.front().is_string;
    compiler_.add_constant(constant);
  }
}

void ConstantLayers::add_setting(uint32_t file) {
  compiler_.note_order(file);
  const std::string setting = compiler_.source(file).text;
  const auto size = static_cast<uint32_t>(setting.size());
  const auto equals = static_cast<uint32_t>(std::min(setting.find('='), setting.size()));
  const std::string name = setting.substr(0, equals == 0 ? 0 : setting.find_last_not_of(' ', equals - 1) + 1);
  const auto known = is_text_.find(name);
  if (equals == size) {
    compiler_.diagnostics().error({file, 0, size}, "expected NAME=VALUE");
  } else if (known == is_text_.end()) {
    compiler_.diagnostics().error({file, 0, equals},
                                  fmt::format("unknown constant '{}'{}", name, did_you_mean(name, names_in(is_text_))));
  } else {
    compiler_.add_constant({name,
                            {file, 0, equals},
                            ConstantSource::Form::Single,
                            {{setting.substr(equals + 1), known->second, {file, equals + 1, size}}}});
  }
}

}  // namespace linewise
