// Models whose checksum is right, and whose contents are not.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cmath>

#include "primitives/neural/convnet.hpp"
#include "primitives/support/digest.hpp"
#include "tests/support/scratch.hpp"

namespace linewise::test {
namespace {

/// What is said of a chain of layers that each double the picture, and whose weights and biases are all `value`.
std::string complaint_about_chain(int count, float value, const char* channels = "1", const char* side = "1") {
  const std::string layer = fmt::format(
      R"({{"channels":{},"kernel":[1,1],"stride":[1,1],"padding":[0,0],"dilation":[1,1],"rectified":true,"doubled":true,"plus":-1}})",
      channels);
  const std::string layers = fmt::format("[{}]", fmt::join(std::vector(count, layer), ","));
  const std::string numbers(reinterpret_cast<const char*>(&value), sizeof value);
  std::string header = fmt::format(R"({{"__metadata__":{{"version":"1","layers":{:?},"crc32":"{:.8}"}})", layers,
                                   digest_of(layers + '1' + numbers));
  for (int i = 0; i < 2 * count; ++i) {
    header += fmt::format(R"(,"{}.{}":{{"dtype":"F32","shape":[1,1,1,{}],"data_offsets":[0,4]}})", i / 2,
                          i % 2 == 0 ? "weight" : "bias", side);
  }
  header += '}';
  const uint64_t length = header.size();
  const std::string file = std::string(reinterpret_cast<const char*>(&length), sizeof length) + header + numbers;
  return error_of([&] { const Convnet net(Scratch().write("m", file)); });
}

}  // namespace

TEST_CASE("a model with numbers out of range, or that would fill the memory, is refused") {
  CHECK(complaint_about_chain(2, 1).empty());
  CHECK(has(complaint_about_chain(20, 1), "layer 2 enlarges the picture too much"));
  CHECK(has(complaint_about_chain(1, NAN), "'0.bias' holds numbers that are not finite"));
  CHECK(has(complaint_about_chain(1, 1, "4294967297"), "its list of layers is damaged"));
  CHECK(has(complaint_about_chain(1, 1, "1", "1e99"), "its header is damaged"));
}

}  // namespace linewise::test
