// Reads any bytes as a model, and runs it on a small picture. Few would have the right length and checksum, so bytes
// that start with a line of JSON are tried too as a header and its numbers, with those two put right.
#include <fmt/core.h>
#include <zlib.h>

#include <nlohmann/json.hpp>

#include "primitives/neural/convnet.hpp"
#include "primitives/text/alphabet.hpp"
#include "tests/fuzz/targets.hpp"

namespace linewise::fuzz {
namespace {

std::string as_safetensors(const std::string& bytes) {
  const size_t line_end = bytes.find('\n');
  if (!bytes.starts_with('{') || line_end == std::string::npos) return bytes;
  std::string header = bytes.substr(0, line_end);
  const std::string numbers = bytes.substr(line_end + 1);
  std::string covered;
  if (nlohmann::json parsed = nlohmann::json::parse(header, nullptr, false); parsed.is_object()) {
    for (const auto& note : parsed["__metadata__"].items()) {
      if (note.key() != "crc32" && note.value().is_string()) covered += note.value().get<std::string>();
    }
  }
  covered += numbers;
  constexpr std::string_view kBlank = "CHECKSUM";
  const uLong sum = crc32_z(0, reinterpret_cast<const Bytef*>(covered.data()), covered.size());
  if (const size_t at = header.find(kBlank); at != std::string::npos)
    header.replace(at, kBlank.size(), fmt::format("{:08x}", sum));
  const uint64_t length = header.size();
  return std::string(reinterpret_cast<const char*>(&length), sizeof length) + header + numbers;
}

}  // namespace

void try_weights(const std::string& bytes) {
  const Convnet net(file_with("model.safetensors", as_safetensors(bytes)));
  Planes scores = net.run(Planes(16, 8));
  net.weights().number("height", 8, 256);
  const Alphabet alphabet(net.weights());
  alphabet.favour_letters(scores.values);
  const std::vector<bool> allowed = alphabet.allowed({});
  if (net.channels() % allowed.size() != 0) return;
  for (const Spelling& spelling : likeliest_spellings(scores.values, allowed, 2))
    alphabet.written(spelling, scores.values.size() / allowed.size(), {});
}

}  // namespace linewise::fuzz
