#pragma once

#include <vector>

#include "Core/Base/PeriodicImages.h"
#include "Core/Bricks/BrickTree.h"
#include "Core/Neighbors/Neighbors.h"

namespace myriad {

/// Throws `std::invalid_argument` if the cell's periodic vectors span nothing.
PeriodicImages soundImagesOf(const Cell& cell);

/// Particles and all their periodic images, in a brick tree. Any thread may ask.
class Sites {
 public:
  /// `positions` must outlive this. Those that are not finite are left out.
  Sites(const ArrayView& positions, const Cell& cell);

  const BrickTree& tree() const { return tree_; }
  const PeriodicImages& images() const { return images_; }

  /// The image that the search uses. A particle well outside the cell is taken into it.
  Vec3d at(std::uint32_t particle) const {
    return positions_.visitReal([at = std::size_t{3} * particle](auto* values) {
      return Vec3d{values[at], values[at + 1], values[at + 2]};
    });
  }

  /// Starts a patch with the particles in some slots of the tree, which rise.
  void startPatch(const std::vector<std::uint32_t>& slots, Patch& patch) const;
  /// Adds all other sites within `reach` of their box. False if those are too many.
  bool completePatch(const std::vector<std::uint32_t>& slots, double reach, Patch& patch) const;

  /// The `count` nearest sites to a particle's position, which need not be among these, within `bound`.
  std::vector<Neighbor> nearestTo(Vec3d position, int count, double bound = HUGE_VAL) const;

  /// Whether any site is at most `distance` from a point.
  bool reaches(Vec3d point, double distance) const;

 private:
  class NearestQuery;

  using SlotRange = std::pair<std::uint32_t, std::uint32_t>;

  /// Whether anything within `margin` along each axis is well outside the cell.
  bool isFarOut(Vec3d position, Vec3d margin = {}) const;
  bool hasFarOut(const BrickNode& node) const;
  Vec3d nearCell(Vec3d position) const;

  /// Gives positions to the next `count` particles of the patch.
  void place(Vec3d shift, std::size_t count, Patch& patch) const;

  // These stop, and return false, when `visit` does.

  /// The periodic shifts but zero that can take a particle within `reach` of a box of particles.
  template <class Visit>
  bool forEachShift(const Box& box, double reach, const Visit& visit) const;
  /// `visit(slots, count)` gets at least the particles in the box, brick by brick. It may leave out the
  /// `skipped`.
  template <class Visit>
  bool forEachIn(const Box& box, const BrickNode& node, const Visit& visit, SlotRange skipped = {}) const;

  PeriodicImages images_;
  Vec3d cellsPerLength_;  ///< across each pair of periodic faces
  Buffer<Vec3d> wrapped_;
  ArrayView positions_;
  BrickTree tree_;
};

}  // namespace myriad
