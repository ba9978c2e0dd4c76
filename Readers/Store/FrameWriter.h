#pragma once

#include <optional>

#include "Readers/Store/StoreWriter.h"

namespace myriad {

/// Writes a frame's particles part by part, each as a subtree.
class FrameWriter {
 public:
  /// The directory's arrays start with the positions, which are kept exactly only if `lossless`.
  FrameWriter(StoreWriter& store, FrameDirectory directory, bool lossless);

  /// One view for each array of the directory; those of constant arrays are not read.
  void addPart(const std::vector<ArrayView>& arrays);
  /// Returns where the frame's directory is.
  Section finish();

 private:
  void addRadii(const BrickTree& tree, const ArrayView& given, const ArrayView& positions);
  void addDensity(const ArrayView& positions, const Radii& radii);
  void joinParts(std::uint32_t node, std::size_t first, std::size_t end);

  StoreWriter& store_;
  FrameDirectory directory_;
  bool lossless_;
  SectionWriter offsets_;
  std::optional<SectionWriter> radii_;
  std::size_t radiusArray_ = 0;
  std::vector<std::optional<SectionWriter>> arrays_;
  std::vector<std::vector<BrickNode>> parts_;
  std::vector<std::pair<std::uint32_t, float>> brickRadii_;  ///< by first slot, ascending
  std::vector<BrickNode> nodes_;
  std::vector<float> density_;
  std::uint32_t written_ = 0;
};

}  // namespace myriad
