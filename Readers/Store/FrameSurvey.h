#pragma once

#include "Core/Base/Regions.h"
#include "Core/Base/Spacing.h"
#include "Core/Store/StoreLayout.h"
#include "Readers/Frames/Frame.h"

namespace myriad {

/// Learns what a store must know of a frame before it can write it, from two passes over its pieces.
class FrameSurvey {
 public:
  explicit FrameSurvey(const FrameHeader& header);

  void addInFirstPass(const Frame& piece);
  void addInSecondPass(const Frame& piece);
  /// Values of a further array, in any order, after the first pass. Those of one array come together.
  void addComputed(const Column& column, const ArrayView& values);

  std::uint64_t count() const { return directory_.count; }
  /// The positions first. Complete after the first pass.
  const std::vector<StoredArray>& arrays() const { return directory_.arrays; }
  const std::vector<Regions::Sample>& samples() const { return samples_; }
  /// Known after the second pass.
  double spacing() const { return medianDistance(nearest_); }
  /// The radius of a particle whose own is missing or unusable.
  double usualRadius() const { return spacing() > 0 ? spacing() / 2 : 0.5; }
  /// Without sections. Complete after the second pass.
  FrameDirectory directory() const;

 private:
  void startSecondPass();

  FrameDirectory directory_;
  std::vector<Regions::Sample> samples_;
  std::optional<Box> fence_;
  ProbePositions probes_;
  ProbeDistances nearest_{};
  double radiusSum_ = 0, radiusCount_ = 0;
};

/// A piece's array without the copies of other pieces' particles.
inline ArrayView ownedPart(const Frame& piece, const Array& array) {
  return {array.memory.get(), array.column.type, piece.count - piece.ghosts, array.column.components};
}

}  // namespace myriad
