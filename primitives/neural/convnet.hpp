#pragma once

#include <memory>
#include <mutex>
#include <span>

#include "primitives/neural/weights.hpp"

namespace linewise {

/// Some numbers for each pixel of a picture.
struct Planes {
  int width = 0;
  int height = 0;
  int channels = 1;
  std::vector<float> values;

  Planes() = default;
  Planes(int across, int down, int depth = 1)
      : width(across), height(down), channels(depth), values(static_cast<size_t>(across) * down * depth) {}

  float* at(int x, int y) { return values.data() + (static_cast<size_t>(y) * width + x) * channels; }
  const float* at(int x, int y) const { return values.data() + (static_cast<size_t>(y) * width + x) * channels; }
};

/// A chain of convolutions, as its weights' file lists them, on XNNPACK's kernels.
class Convnet {
 public:
  /// Throws Error if the layers do not fit together.
  explicit Convnet(const std::filesystem::path& path);
  ~Convnet();
  Convnet(const Convnet&) = delete;
  Convnet& operator=(const Convnet&) = delete;

  const Weights& weights() const { return weights_; }
  /// How many numbers it gives for each pixel of its result.
  int channels() const;

  /// Takes a picture of one channel. Each call works on its own thread alone, and several may run at once.
  Planes run(const Planes& picture) const;

 private:
  struct Layer;
  class Worker;

  Weights weights_;
  std::vector<Layer> layers_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Worker>> idle_;
};

}  // namespace linewise
