#include <doctest/doctest.h>

#include "primitives/neural/convnet.hpp"
#include "primitives/support/files.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {

TEST_CASE("each network answers as it did in PyTorch") {
  for (const std::string name : {"finder", "reader"}) {
    CAPTURE(name);
    const Weights stored(source_path("tests/data/" + name + "-example.safetensors"));
    const Weights::Tensor& input = stored.tensor("input");
    const Weights::Tensor& wanted = stored.tensor("output");
    Planes picture(int(input.shape[1]), int(input.shape[0]));
    picture.values = input.values;
    const Convnet net(model_file(name));
    // What is left in its buffers by a larger picture must not matter.
    Planes other(2 * picture.width, picture.height);
    std::fill(other.values.begin(), other.values.end(), 1.0F);
    net.run(other);
    const Planes answer = net.run(picture);
    REQUIRE(std::vector<size_t>{size_t(answer.height), size_t(answer.width), size_t(answer.channels)} == wanted.shape);
    float worst = 0;
    for (size_t i = 0; i < answer.values.size(); ++i)
      worst = std::max(worst, std::abs(answer.values[i] - wanted.values[i]));
    CHECK(worst < 2e-3);
  }
}

TEST_CASE("the models take at most 8 MB") {
  uintmax_t bytes = 0;
  for (const auto& file : entries_of(source_path("models"))) bytes += std::filesystem::file_size(file);
  CHECK(bytes <= 8'000'000);
}

TEST_CASE("a damaged model is refused, with its name and the cause") {
  const std::string good = read_file(model_file("finder"));
  const auto replaced = [&](const std::string& part, const std::string& with) {
    return std::string(good).replace(good.find(part), part.size(), with);
  };
  std::string flipped = good;
  flipped[good.size() / 2] ^= 1;
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "not in the safetensors format"},
      {"version 1 of a pointer to a large file\n", "not in the safetensors format"},
      {good.substr(0, 100), "cut short"},
      {good.substr(0, good.size() - 1), "cut short"},
      {flipped, "checksum is wrong"},
      {replaced("\"shape\"", "\"shape "), "header is damaged"},
      {replaced("F32", "F16"), "does not hold as many 32-bit numbers"},
      {replaced("0.bias", "0.bian"), "lacks the tensor '0.bias'"},
      {replaced("[16, 6, 6, 1]", "[16, 4, 9, 1]"), "layer 0 does not fit its weights"},
      {replaced(R"("version": "1")", R"("version": "7")"), "models of version 1, not 7"}};
  const Scratch scratch;
  for (const auto& each : cases) {
    const std::string message = error_of([&] { const Convnet net(scratch.write("m.safetensors", each.first)); });
    CAPTURE(message);
    CHECK(has(message, "m.safetensors: error: "));
    CHECK(has(message, each.second));
  }
  CHECK(has(error_of([&] { const Convnet net(scratch.path("none")); }), "there is no such file"));
}

}  // namespace linewise::test
