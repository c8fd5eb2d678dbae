// The modes that the vectoriser and the detectors give, and the posting of vectors.
#pragma once

#include <functional>

#include "engine/board/blackboard.hpp"
#include "engine/program/program.hpp"
#include "primitives/vectors/vectors.hpp"

namespace linewise {

/// The ids that these modes have in every program.
enum VectorMode : ModeId {
  kLine,
  kArc,
  kCircle,
  kCore,
  kGlue,
  kBlob,
  kContour,
  kRemnant,
  kLettering,
  kTip,
  kLikeness,
  kVectorModeCount
};

/// Their declarations, in that order.
const std::vector<Mode>& vector_modes();

using VectorVisitor = std::function<void(ModeId mode, Shape shape, const std::vector<Value>& attributes)>;

/// Visits the strokes, cores, glue and blobs, and the contours if asked, in that order, without their colour.
void each_vector(const Vectors& vectors, bool contours, const VectorVisitor& visit);

/// Posts the vectors and their links. Contours are many, so they can be left out.
void post_vectors(const Vectors& vectors, bool contours, Blackboard& board, const Value& colour = {});

/// Posts one given element, for a host program that has its own source of shapes or facts.
ElementId post_element(Blackboard& board, ModeId mode, std::optional<Shape> shape, std::vector<Value> attributes = {});

}  // namespace linewise
