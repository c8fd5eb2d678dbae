// Each layer is a convolution of the one before. Its result may be rectified, doubled in size, and added to that of an
// earlier layer. XNNPACK's operators hold the addresses that they work on, so each thread borrows a set of its own.
#include "primitives/neural/convnet.hpp"

#include <fmt/core.h>
#include <xnnpack.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "primitives/support/error.hpp"

namespace linewise {

struct Convnet::Layer {
  /// Down, and across.
  using Pair = std::array<int, 2>;

  int inputs = 1;
  int channels = 0;
  Pair kernel{};
  Pair stride{};
  Pair padding{};
  Pair dilation{};
  bool rectified = false;
  bool doubled = false;
  int plus = -1;
  const float* weights = nullptr;
  const float* bias = nullptr;

  int reduced(int side, size_t axis) const {
    const int room = side + 2 * padding.at(axis) - dilation.at(axis) * (kernel.at(axis) - 1) - 1;
    return room < 0 ? 0 : room / stride.at(axis) + 1;
  }
  bool is_plausible() const {
    constexpr int kLargest = 32;
    const auto within = [](Pair pair, int least) {
      return std::min(pair[0], pair[1]) >= least && std::max(pair[0], pair[1]) <= kLargest;
    };
    return channels > 0 && within(kernel, 1) && within(stride, 1) && within(padding, 0) && within(dilation, 1);
  }
};

namespace {

/// Keeps the memory of an earlier use. XNNPACK may read a little past the end.
void reshape(Planes& planes, int width, int height, int channels) {
  planes.width = width;
  planes.height = height;
  planes.channels = channels;
  const size_t count = static_cast<size_t>(width) * height * channels + XNN_EXTRA_BYTES / sizeof(float);
  if (planes.values.size() < count) planes.values.resize(count);
}

void double_into(const Planes& small, Planes& large) {
  reshape(large, 2 * small.width, 2 * small.height, small.channels);
  for (int y = 0; y < large.height; ++y) {
    for (int x = 0; x < large.width; ++x) std::copy_n(small.at(x / 2, y / 2), small.channels, large.at(x, y));
  }
}

void require(xnn_status status) {
  if (status == xnn_status_out_of_memory) throw std::bad_alloc();
  if (status != xnn_status_success) throw Error("error: XNNPACK cannot run the lettering's models on this processor");
}

}  // namespace

class Convnet::Worker {
 public:
  explicit Worker(const Convnet& net) : net_(net), results_(net.layers_.size()) {
    static const xnn_status started = xnn_initialize(nullptr);
    require(started);
    constexpr float kUnbounded = std::numeric_limits<float>::infinity();
    for (Layer layer : net.layers_) {
      if (operators_.empty()) {
        layer.inputs = layer.kernel[1];
        layer.kernel[1] = layer.stride[1] = layer.dilation[1] = 1;
        layer.padding[1] = 0;
      }
      xnn_operator_t made = nullptr;
      require(xnn_create_convolution2d_nhwc_f32(layer.padding[0], layer.padding[1], layer.padding[0], layer.padding[1],
                                                layer.kernel[0], layer.kernel[1], layer.stride[0], layer.stride[1],
                                                layer.dilation[0], layer.dilation[1], 1, layer.inputs, layer.channels,
                                                layer.inputs, layer.channels, layer.weights, layer.bias,
                                                layer.rectified ? 0 : -kUnbounded, kUnbounded, 0, &made));
      operators_.emplace_back(made, xnn_delete_operator);
    }
  }

  Planes run(const Planes& picture) {
    spread(picture);
    for (size_t i = 0; i < results_.size(); ++i) {
      const Layer& layer = net_.layers_[i];
      const Planes& in = i == 0 ? windows_ : results_[i - 1];
      Planes& out = layer.doubled ? small_ : results_[i];
      reshape(out, i == 0 ? in.width : layer.reduced(in.width, 1), layer.reduced(in.height, 0), layer.channels);
      if (out.width == 0 || out.height == 0) net_.weights_.fail(fmt::format("layer {} has nothing to work on", i));
      require(xnn_setup_convolution2d_nhwc_f32(operators_[i].get(), 1, in.height, in.width, in.values.data(),
                                               out.values.data(), nullptr));
      require(xnn_run_operator(operators_[i].get(), nullptr));
      if (layer.doubled) double_into(small_, results_[i]);
      if (layer.plus >= 0) add(results_[layer.plus], results_[i]);
    }
    Planes last(results_.back().width, results_.back().height, results_.back().channels);
    std::copy_n(results_.back().values.begin(), last.values.size(), last.values.begin());
    return last;
  }

 private:
  /// The kernels are slow on a single channel, so the pixels under each row of the first become channels.
  void spread(const Planes& picture) {
    const Layer& first = net_.layers_.front();
    reshape(windows_, first.reduced(picture.width, 1), picture.height, first.kernel[1]);
    std::vector<float> padded(picture.width + 2 * first.padding[1]);
    for (int y = 0; y < picture.height; ++y) {
      std::copy_n(picture.at(0, y), picture.width, padded.begin() + first.padding[1]);
      float* to = windows_.at(0, y);
      for (int x = 0; x < windows_.width; ++x) {
        for (int k = 0; k < first.kernel[1]; ++k) *to++ = padded[x * first.stride[1] + k * first.dilation[1]];
      }
    }
  }

  void add(const Planes& earlier, Planes& to) const {
    if (earlier.width != to.width || earlier.height != to.height) net_.weights_.fail("it adds layers of two sizes");
    const float* const from = earlier.values.data();
    std::transform(from, earlier.at(0, earlier.height), to.values.data(), to.values.data(), std::plus());
  }

  const Convnet& net_;
  std::vector<std::unique_ptr<xnn_operator, xnn_status (*)(xnn_operator_t)>> operators_;
  Planes windows_;
  Planes small_;
  std::vector<Planes> results_;
};

Convnet::Convnet(const std::filesystem::path& path) : weights_(path) {
  const auto in_range = [this](int, nlohmann::json::parse_event_t, const nlohmann::json& value) {
    if (value.is_number() && !(std::abs(value.get<double>()) <= std::numeric_limits<int>::max()))
      weights_.fail("its list of layers is damaged");
    return true;
  };
  try {
    for (const nlohmann::json& entry : nlohmann::json::parse(weights_.note("layers"), in_range)) {
      layers_.push_back({layers_.empty() ? 1 : channels(), entry.at("channels"), entry.at("kernel"), entry.at("stride"),
                         entry.at("padding"), entry.at("dilation"), entry.at("rectified"), entry.at("doubled"),
                         entry.at("plus")});
    }
  } catch (const nlohmann::json::exception&) {
    layers_.clear();
  }
  if (layers_.empty()) weights_.fail("its list of layers is damaged");
  constexpr double kMostEnlargement = 16;  // Of the area. Every doubling takes four times the memory.
  double enlargement = 1;
  for (size_t i = 0; i < layers_.size(); ++i) {
    Layer& layer = layers_[i];
    const Weights::Tensor& kernel = weights_.tensor(fmt::format("{}.weight", i));
    const Weights::Tensor& bias = weights_.tensor(fmt::format("{}.bias", i));
    const std::vector<size_t> shape{size_t(layer.channels), size_t(layer.kernel[0]), size_t(layer.kernel[1]),
                                    size_t(layer.inputs)};
    const bool adds_well = layer.plus < 0 || (layer.plus < int(i) && layers_[layer.plus].channels == layer.channels);
    if (!layer.is_plausible() || !adds_well || kernel.shape != shape || bias.values.size() != shape[0])
      weights_.fail(fmt::format("layer {} does not fit its weights", i));
    // However long the strides are, a pixel is left to double.
    enlargement =
        std::max(enlargement / (layer.stride[0] * layer.stride[1]), 1 / kMostEnlargement) * (layer.doubled ? 4 : 1);
    if (enlargement > kMostEnlargement) weights_.fail(fmt::format("layer {} enlarges the picture too much", i));
    layer.weights = kernel.values.data();
    layer.bias = bias.values.data();
  }
}

Convnet::~Convnet() = default;

int Convnet::channels() const { return layers_.back().channels; }

Planes Convnet::run(const Planes& picture) const {
  std::unique_ptr<Worker> worker;
  if (const std::scoped_lock lock(mutex_); !idle_.empty()) {
    worker = std::move(idle_.back());
    idle_.pop_back();
  }
  if (!worker) worker = std::make_unique<Worker>(*this);
  Planes result = worker->run(picture);
  const std::scoped_lock lock(mutex_);
  idle_.push_back(std::move(worker));
  return result;
}

}  // namespace linewise
