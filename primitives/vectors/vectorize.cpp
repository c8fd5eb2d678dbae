#include "primitives/vectors/vectorize.hpp"

#include "primitives/support/parallel.hpp"
#include "primitives/vectors/contours.hpp"
#include "primitives/vectors/cores.hpp"
#include "primitives/vectors/growth.hpp"
#include "primitives/vectors/junctions.hpp"

namespace linewise {
namespace {

/// Whether a stroke is more than a part of some character: it is long and in one piece, or it accounts for the ink of
/// its components. The feet of a row of characters are neither.
bool stands_alone(const Stroke& stroke, const Vectors& vectors, const std::vector<Component>& components,
                  const VectorSettings& settings) {
  std::vector<uint32_t> seen;
  double area = 0;
  for (const uint32_t core : stroke.cores) {
    const uint32_t id = vectors.cores[core].component;
    if (components[id].box.size() > settings.blob_size) return true;
    if (std::find(seen.begin(), seen.end(), id) != seen.end()) continue;
    seen.push_back(id);
    area += components[id].area;
  }
  const Curve& curve = stroke.curve;
  // A short hair, much finer than the pen, is a scratch or a fold.
  return (seen.size() == 1 && settings.is_long(curve)) ||
         ((curve.length() + stroke.width) * stroke.width > 0.8 * area && stroke.width > 0.6 * settings.pen);
}

std::vector<Stroke> fit_strokes(const Vectors& vectors, const std::vector<Component>& components, const Bitmap& ink,
                                const VectorSettings& settings) {
  const auto pieces = parallel_collect<Piece>(vectors.cores.size(), 512, [&](size_t i, auto& out) {
    const Core& core = vectors.cores[i];
    const Component& component = components[core.component];
    const bool branched = core.glue[0] != kNoIndex && core.glue[1] != kNoIndex;
    if (component.box.size() >= settings.long_stroke || !branched) split_core(core, static_cast<uint32_t>(i), out);
  });
  std::vector<Stroke> strokes = grow_strokes(pieces, ink, settings);
  std::erase_if(strokes, [&](const Stroke& stroke) {
    return stroke.curve.length() < std::max(settings.min_length / 2, 1.5 * stroke.width) ||
           !stands_alone(stroke, vectors, components, settings);
  });
  drop_covered_strokes(strokes);
  close_junctions(strokes, ink, settings);
  std::erase_if(strokes, [&](const Stroke& stroke) { return stroke.curve.length() < settings.min_length; });
  return strokes;
}

/// Removes the items whose component is not kept, and returns each item's new index.
template <class Item>
std::vector<uint32_t> keep_components(std::vector<Item>& items, const std::vector<bool>& kept) {
  std::vector<uint32_t> index(items.size(), kNoIndex);
  uint32_t count = 0;
  for (size_t i = 0; i < items.size(); ++i) {
    if (kept[items[i].component]) index[i] = count++;
  }
  std::erase_if(items, [&](const Item& item) { return !kept[item.component]; });
  return index;
}

/// Small components become blobs, and keep their cores and glue only if a stroke runs through them.
void separate_blobs(Vectors& vectors, const std::vector<Component>& components, double blob_size) {
  std::vector<bool> small(components.size());
  for (size_t i = 0; i < components.size(); ++i) small[i] = components[i].box.size() <= blob_size;
  vectors.blobs = component_shapes(vectors.contours, small);

  std::vector<bool> kept = small;
  kept.flip();
  for (const Stroke& stroke : vectors.strokes) {
    for (const uint32_t core : stroke.cores) kept[vectors.cores[core].component] = true;
  }
  const std::vector<uint32_t> core_index = keep_components(vectors.cores, kept);
  const std::vector<uint32_t> glue_index = keep_components(vectors.glue, kept);
  const auto renumber = [](auto& ids, const std::vector<uint32_t>& index) {
    for (uint32_t& id : ids) id = id == kNoIndex ? id : index[id];
  };
  for (Core& core : vectors.cores) renumber(core.glue, glue_index);
  for (Glue& glue : vectors.glue) renumber(glue.cores, core_index);
  for (Stroke& stroke : vectors.strokes) renumber(stroke.cores, core_index);
}

}  // namespace

Vectors vectorize(const Bitmap& ink, const VectorSettings& settings) {
  Vectors vectors;
  std::vector<Component> components;
  {
    const Runs runs(ink);
    vectors.contours = trace_contours(runs, settings.contour_error());
    components = runs.components();
  }
  chain_pairs(pair_contours(vectors.contours, ink, settings), settings.contour_error(), vectors);
  vectors.strokes = fit_strokes(vectors, components, ink, settings);
  separate_blobs(vectors, components, settings.blob_size);
  return vectors;
}

}  // namespace linewise
