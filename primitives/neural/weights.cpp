#include "primitives/neural/weights.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <nlohmann/json.hpp>

#include "primitives/support/error.hpp"
#include "primitives/support/files.hpp"
#include "primitives/support/shipped.hpp"

namespace linewise {
namespace {

namespace fs = std::filesystem;

constexpr size_t kLargestModelMebibytes = 64;

fs::path& shipped_models() {
  static fs::path folder = shipped_folder("models", "finder.safetensors", LINEWISE_SOURCE_MODELS);
  return folder;
}

uLong checksum_with(uLong sum, std::string_view bytes) {
  return crc32_z(sum, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

}  // namespace

Weights::Weights(const fs::path& path) : name_(path.string()) {
  if (std::error_code ignored; !fs::exists(path, ignored)) fail("there is no such file");
  try {
    parse(read_file(path, kLargestModelMebibytes));
  } catch (const nlohmann::json::exception&) {
    fail("its header is damaged");
  }
}

void Weights::parse(const std::string& bytes) {
  uint64_t length = 0;
  if (bytes.size() >= sizeof length) std::memcpy(&length, bytes.data(), sizeof length);
  if (bytes.size() <= sizeof length || bytes[sizeof length] != '{') fail("it is not in the safetensors format");
  if (length > bytes.size() - sizeof length) fail("it is cut short");
  const std::string_view data = std::string_view(bytes).substr(sizeof length + length);
  nlohmann::json header = nlohmann::json::parse(std::string_view(bytes).substr(sizeof length, length));
  notes_ = header.at("__metadata__").get<std::map<std::string, std::string>>();
  header.erase("__metadata__");
  if (note("version") != std::to_string(kVersion))
    fail(fmt::format("this Linewise reads models of version {}, not {}", kVersion, note("version")));

  for (const auto& [name, entry] : header.items()) {
    Tensor& tensor = tensors_[name];
    for (const char* const list : {"shape", "data_offsets"}) {
      if (!std::all_of(entry.at(list).begin(), entry.at(list).end(), [](auto& n) { return n.is_number_unsigned(); }))
        fail("its header is damaged");
    }
    entry.at("shape").get_to(tensor.shape);
    const auto [begin, end] = entry.at("data_offsets").get<std::pair<size_t, size_t>>();
    if (end > data.size()) fail("it is cut short");
    double size = sizeof(float);
    for (const size_t side : tensor.shape) size *= double(side);
    if (entry.at("dtype") != "F32" || begin >= end || double(end - begin) != size)
      fail(fmt::format("'{}' does not hold as many 32-bit numbers as its shape says", name));
    tensor.values.resize((end - begin) / sizeof(float));
    std::memcpy(tensor.values.data(), data.data() + begin, end - begin);
  }
  uLong sum = 0;
  for (const auto& [name, text] : notes_) sum = name == "crc32" ? sum : checksum_with(sum, text);
  if (fmt::format("{:08x}", checksum_with(sum, data)) != note("crc32")) fail("its checksum is wrong");
  for (const auto& [name, tensor] : tensors_) {
    if (!std::all_of(tensor.values.begin(), tensor.values.end(), [](float value) { return std::isfinite(value); }))
      fail(fmt::format("'{}' holds numbers that are not finite", name));
  }
}

const Weights::Tensor& Weights::tensor(const std::string& name) const {
  const auto found = tensors_.find(name);
  if (found == tensors_.end()) fail(fmt::format("it lacks the tensor '{}'", name));
  return found->second;
}

const std::string& Weights::note(const std::string& name) const {
  const auto found = notes_.find(name);
  if (found == notes_.end()) fail(fmt::format("it lacks the note '{}'", name));
  return found->second;
}

double Weights::number(const std::string& name, double least, double most) const {
  const nlohmann::json value = nlohmann::json::parse(note(name), nullptr, false);
  if (!value.is_number() || value < least || value > most)
    fail(fmt::format("its note '{}' is not a number from {} to {}", name, least, most));
  return value;
}

void Weights::fail(const std::string& why) const {
  throw Error(fmt::format("{}: error: cannot use this model: {}; install Linewise again, or check LINEWISE_MODELS",
                          name_, why));
}

fs::path model_file(const std::string& name) {
  const char* const chosen = std::getenv("LINEWISE_MODELS");
  return (chosen != nullptr && *chosen != '\0' ? fs::path(chosen) : shipped_models()) / (name + ".safetensors");
}

void use_shipped_models(const fs::path& folder) { shipped_models() = folder; }

}  // namespace linewise
