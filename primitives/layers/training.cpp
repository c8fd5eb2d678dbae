// Two passes are trained. The second sees what the first says around a pixel. If the first had been taught those very
// pixels, the second would learn to trust it blindly. So the crops are a chessboard, the first pass has a set of trees
// for each colour of square, and while the second is trained each square is judged by the other colour's trees.
#include "primitives/layers/training.hpp"

#include <fmt/core.h>

#include <bit>

#include "primitives/layers/boosting.hpp"
#include "primitives/layers/classifying.hpp"
#include "primitives/layers/label_planes.hpp"
#include "primitives/layers/lifted_lines.hpp"
#include "primitives/layers/tiles.hpp"
#include "primitives/support/error.hpp"
#include "primitives/support/parallel.hpp"

namespace linewise {
namespace {

constexpr size_t kMostLayers = 24;
constexpr int kChessSquare = 128;      // Pixels.
constexpr double kPixelsViewed = 4e6;  // Further views are added until the tiles have about so many.
constexpr size_t kFewestInFold = 100;  // Samples of either kind.
constexpr double kHardBoost = 20;      // How much likelier a hard negative is sampled.
constexpr double kLeastShare = 0.15;   // A rarer class is weighted up, halfway to this share.

struct TrainingPlan {
  double positives;  ///< Samples for a class.
  double negatives;
  size_t first_trees;  ///< For each colour of square.
  size_t second_trees;
};
constexpr TrainingPlan kQuickPlan{4000, 6000, 40, 0};
constexpr TrainingPlan kFullPlan{16000, 16000, 48, 100};

/// Other sheets of a series lie at other angles, and differ a little in size, paper and ink.
struct Variation {
  double degrees;
  double scale;
  std::array<float, 3> gains;
  float contrast;
};
constexpr std::array<Variation, 5> kVariations{{{0, 1, {1, 1, 1}, 1},
                                                {35, 1.08, {0.96F, 0.955F, 0.94F}, 1.15F},
                                                {80, 0.92, {1.03F, 1.035F, 1.05F}, 0.9F},
                                                {125, 1, {1.01F, 1, 0.98F}, 1.05F},
                                                {60, 0.85, {0.98F, 0.99F, 1}, 1}}};

struct TrainingTile {
  size_t crop;
  TileView view;
  Tile tile;

  Point in_crop(int x, int y) const { return view.to_image({tile.left + x + 0.5, tile.top + y + 0.5}); }
};

uint8_t fold_at(Point p) {
  return static_cast<int>(std::abs(p.x) / kChessSquare + std::floor(std::abs(p.y) / kChessSquare)) % 2;
}

double pixels_set(const Bitmap& bits) {
  double count = 0;
  for (int y = 0; y < bits.height(); ++y) {
    for (const uint64_t word : bits.row(y)) count += std::popcount(word);
  }
  return count;
}

/// Even between 0 and 1, and the same for the same number.
double scattered(uint64_t number) {
  for (int round = 0; round < 2; ++round) number = (number ^ (number >> 31)) * 0x9E3779B97F4A7C15U;
  return double(number >> 11) / double(uint64_t{1} << 53);
}

class LayerTrainer {
 public:
  LayerTrainer(const std::vector<LabelledCrop>& crops, Effort effort)
      : crops_(crops), quick_(effort == Effort::Quick), plan_(quick_ ? kQuickPlan : kFullPlan) {
    find_classes();
    lay_tiles();
  }

  TrainedLayers train() {
    std::vector<LayerClass>& classes = trained_.model.classes;
    const auto first = gather(false);
    for (size_t k = 0; k < classes.size(); ++k)
      classes[k].first = quick_ ? boosted(k, first[k], -1, plan_.first_trees) : by_folds(k, first[k]);
    if (quick_) return trained_;
    const auto second = gather(true);
    for (size_t k = 0; k < classes.size(); ++k) {
      trained_.held_out.push_back(first_pass_score(second[k], k));
      classes[k].second = boosted(k, second[k], -1, plan_.second_trees);
    }
    return trained_;
  }

 private:
  using Samples = std::vector<PixelSample>;

  void find_classes() {
    std::vector<LayerClass>& classes = trained_.model.classes;
    for (const LabelledCrop& crop : crops_) {
      if (trained_.model.dpi == 0) trained_.model.dpi = crop.dpi;
      trained_.model.in_colour = trained_.model.in_colour || !crop.image[1].empty();
      for (const LayerLabel& label : crop.labels) {
        if (label.name == kIgnoredLabel || label.name == kNothingLabel) continue;
        auto own =
            std::find_if(classes.begin(), classes.end(), [&](const LayerClass& one) { return one.name == label.name; });
        if (own == classes.end()) own = classes.insert(own, {label.name, is_middle_line(label)});
        if (own->lines != is_middle_line(label))
          throw Error(
              fmt::format("{}: error: '{}' is labelled both by lines and by areas; give the two kinds two names",
                          crop.name, label.name));
      }
    }
    if (classes.empty() || classes.size() > kMostLayers)
      throw Error(
          fmt::format("error: 1 to {} classes can be taught, and {} are labelled", kMostLayers, classes.size()));
    std::sort(classes.begin(), classes.end(), [](const LayerClass& a, const LayerClass& b) { return a.name < b.name; });
    for (const LayerClass& own : classes) {
      std::array<double, 2>& count = counts_.emplace_back();
      std::vector<LabelPlanes>& planes = labels_.emplace_back();
      for (const LabelledCrop& crop : crops_) {
        planes.emplace_back(crop, own.name);
        count = {count[0] + pixels_set(planes.back().no), count[1] + pixels_set(planes.back().yes)};
      }
      if (count[1] == 0) throw Error(fmt::format("error: no label of '{}' lies on its scan", own.name));
      if (count[0] == 0)
        throw Error(
            fmt::format("error: nothing is labelled as other than '{}'; label some as '{}', or give --complete if all "
                        "of it is labelled",
                        own.name, kNothingLabel));
    }
  }

  bool is_labelled(const TrainingTile& own) const {
    for (int y = 0; y < own.tile.height; ++y) {
      for (int x = 0; x < own.tile.width; ++x) {
        const Point at = own.in_crop(x, y);
        if (std::any_of(labels_.begin(), labels_.end(),
                        [&](auto& all) { return all[own.crop].yes.at(at) || all[own.crop].no.at(at); }))
          return true;
      }
    }
    return false;
  }

  void lay_tiles() {
    double viewed = 0;
    for (; views_ < (quick_ ? 1 : kVariations.size()) && viewed < kPixelsViewed; ++views_) {
      const auto& [degrees, scale, gains, contrast] = kVariations[views_];
      const Point along = unit_at(degrees * kDegree) / scale;
      const Affine turn{{}, along, {-along.y, along.x}};
      for (size_t crop = 0; crop < crops_.size(); ++crop) {
        const Point size{double(crops_[crop].image[0].width()), double(crops_[crop].image[0].height())};
        Box turned;
        for (const Point corner : {Point{}, Point{size.x, 0}, Point{0, size.y}, size})
          turned.add(turn.inverse()(corner));
        for (const Tile& tile : tiles_over(static_cast<int>(turned.width()), static_cast<int>(turned.height()))) {
          const TrainingTile own{crop, {turn.after({turned.low}), gains, contrast}, tile};
          if (!is_labelled(own)) continue;
          tiles_.push_back(own);
          viewed += double(tile.width) * tile.height;
        }
      }
    }
  }

  /// What a class's pixels are multiplied by, against the others.
  double boost_of(size_t k) const { return std::sqrt(std::max(1.0, kLeastShare * counts_[k][0] / counts_[k][1])); }

  /// For each class.
  std::vector<Samples> gather(bool with_context) const {
    std::vector<std::vector<Samples>> found(tiles_.size());
    parallel_blocks(tiles_.size(), 1, [&](size_t number, size_t) {
      const TrainingTile& own = tiles_[number];
      TileFeatures features(colour_of_tile(crops_[own.crop].image, own.tile, own.view));
      const std::vector<Plane> first = with_context ? held_out_probabilities(own, features) : std::vector<Plane>();
      for (size_t k = 0; k < labels_.size(); ++k) {
        if (with_context) features.set_context(first[k], greatest_but(first, k));
        found[number].push_back(sample(number, k, features, with_context ? &first[k] : nullptr));
      }
    });
    std::vector<Samples> all(labels_.size());
    for (std::vector<Samples>& tile : found) {
      for (size_t k = 0; k < all.size(); ++k) std::move(tile[k].begin(), tile[k].end(), std::back_inserter(all[k]));
    }
    return all;
  }

  /// Negatives that are hard, as they have ink or fooled the first pass, are taken more often and weigh less.
  Samples sample(size_t number, size_t k, const TileFeatures& features, const Plane* first) const {
    const TrainingTile& own = tiles_[number];
    const LabelPlanes& labels = labels_[k][own.crop];
    const std::array rates{plan_.negatives / counts_[k][0] / double(views_),
                           plan_.positives / counts_[k][1] / double(views_)};
    Samples samples;
    for (int y = 0; y < own.tile.height; ++y) {
      for (int x = 0; x < own.tile.width; ++x) {
        const Point at = own.in_crop(x, y);
        const bool yes = labels.yes.at(at);
        if (!yes && !labels.no.at(at)) continue;
        const ptrdiff_t i = own.tile.index(x, y);
        const double hard = first != nullptr ? kHardBoost * (*first)[i] : 3 * features.ink_near(i);
        const double rate = std::min(1.0, yes ? rates[1] : rates[0] * (0.7 + hard));
        if (scattered(number << 32 | static_cast<uint64_t>(i)) >= rate) continue;
        PixelSample& taken =
            samples.emplace_back(PixelSample{{}, static_cast<float>((yes ? boost_of(k) : 1) / rate), yes, fold_at(at)});
        taken.features.reserve(features.planes.size());
        for (const GreyImage& plane : features.planes) taken.features.push_back(plane.row(0).data()[i]);
      }
    }
    return samples;
  }

  /// Those of a fold; all if it is negative, or has too few of a kind.
  std::vector<const PixelSample*> chosen(const Samples& samples, int fold) const {
    std::vector<const PixelSample*> own;
    size_t positives = 0;
    for (const PixelSample& one : samples) {
      if (fold >= 0 && one.fold != fold) continue;
      own.push_back(&one);
      positives += one.is_class ? 1 : 0;
    }
    const size_t fewest = std::min(positives, own.size() - positives);
    if (fold < 0 && fewest == 0) throw Error("error: the labels cover too few pixels to learn from");
    return fold >= 0 && fewest < kFewestInFold ? chosen(samples, -1) : own;
  }

  BoostedTrees boosted(size_t k, const Samples& samples, int fold, size_t count) const {
    const std::vector<const PixelSample*> own = chosen(samples, fold);
    std::vector<size_t> allowed;
    for (size_t feature = 0; feature < own.front()->features.size(); ++feature) {
      if (!trained_.model.classes[k].lines || suits_lines(feature)) allowed.push_back(feature);
    }
    return boost_trees(own, count, allowed);
  }

  /// The trees of the two folds by turns, each at half its strength.
  BoostedTrees by_folds(size_t k, const Samples& samples) const {
    BoostedTrees both(2 * plan_.first_trees);
    for (const int fold : {0, 1}) {
      const BoostedTrees own = boosted(k, samples, fold, plan_.first_trees);
      for (size_t i = 0; i < own.size(); ++i) {
        for (int16_t& leaf : (both[2 * i + fold] = own[i]).leaves) leaf /= 2;
      }
    }
    return both;
  }

  std::vector<Plane> held_out_probabilities(const TrainingTile& own, const TileFeatures& features) const {
    std::vector<Plane> all;
    for (const LayerClass& taught : trained_.model.classes) {
      std::array<BoostedTrees, 2> folds;
      for (size_t i = 0; i < taught.first.size(); ++i) folds[i % 2].push_back(taught.first[i]);
      Plane& mixed = all.emplace_back(probabilities_by(folds[0], features.planes, 2));
      const Plane other = probabilities_by(folds[1], features.planes, 2);
      for (int y = -kTileMargin; y < own.tile.height + kTileMargin; ++y) {
        for (int x = -kTileMargin; x < own.tile.width + kTileMargin; ++x) {
          if (fold_at(own.in_crop(x, y)) == 0) mixed.data()[own.tile.index(x, y)] = other[own.tile.index(x, y)];
        }
      }
    }
    return all;
  }

  double first_pass_score(const Samples& samples, size_t k) const {
    constexpr int kEvenOdds = 180;  // The first feature of context is 255 times the root of the probability.
    double hits = 0;
    double errors = 0;
    for (const PixelSample& one : samples) {
      const bool said = one.features[kPictureFeatures] > kEvenOdds;
      const double pixels = one.weight / (one.is_class ? boost_of(k) : 1);
      if (said || one.is_class) (said == one.is_class ? hits : errors) += pixels;
    }
    return 2 * hits / std::max(1.0, 2 * hits + errors);
  }

  const std::vector<LabelledCrop>& crops_;
  bool quick_;
  TrainingPlan plan_;
  TrainedLayers trained_;
  std::vector<std::vector<LabelPlanes>> labels_;  ///< By class and crop.
  std::vector<std::array<double, 2>> counts_;     ///< By class, of the pixels that are not of it and that are.
  std::vector<TrainingTile> tiles_;
  size_t views_ = 0;
};

}  // namespace

TrainedLayers train_layers(const std::vector<LabelledCrop>& crops, Effort effort) {
  std::vector<LabelledCrop> all = crops;
  for (size_t i = 0; effort == Effort::Full && i < crops.size(); ++i) {
    if (std::optional<LabelledCrop> copy = with_lines_copied(crops[i])) all.push_back(std::move(*copy));
  }
  return LayerTrainer(all, effort).train();
}

}  // namespace linewise
