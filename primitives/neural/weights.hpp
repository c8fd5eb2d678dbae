#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace linewise {

/// A file of trained weights in the safetensors format. Its notes are JSON, and one of them is a checksum of all else.
class Weights {
 public:
  static constexpr int kVersion = 1;

  struct Tensor {
    std::vector<size_t> shape;
    std::vector<float> values;
  };

  /// Throws Error if the file is missing, damaged, or of a later version.
  explicit Weights(const std::filesystem::path& path);

  /// These throw Error if there is no such.
  const Tensor& tensor(const std::string& name) const;
  const std::string& note(const std::string& name) const;
  double number(const std::string& name, double least, double most) const;

  /// Throws the Error for a file that is amiss in this way.
  [[noreturn]] void fail(const std::string& why) const;

 private:
  void parse(const std::string& bytes);

  std::string name_;
  std::map<std::string, Tensor> tensors_;
  std::map<std::string, std::string> notes_;
};

/// The file of a shipped model: in the folder that LINEWISE_MODELS names, or else in the one that came with the
/// program.
std::filesystem::path model_file(const std::string& name);
/// Says where that is, for a program that is installed elsewhere than Linewise.
void use_shipped_models(const std::filesystem::path& folder);

}  // namespace linewise
