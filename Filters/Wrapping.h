#pragma once

#include "Core/Analysis/Centering.h"
#include "Filters/FilterRun.h"
#include "Filters/WholeSystem.h"

class vtkPolyData;

namespace myriad {

/// One frame on its way through `ParticleWrap`. The steps come in this order, and each is collective.
class Wrapping {
 public:
  /// `centerOn` is an expression, or blank. Throws if there is nothing to do for lack of a cell.
  Wrapping(const FilterRun& run, vtkPolyData* data, const std::string& centerOn);

  const PeriodicImages& images() const { return images_; }
  ArrayView positions() const { return positions_; }

  /// `system` may be that of an earlier frame.
  void makeMoleculesWhole(WholeSystem& system);
  /// Moves each particle by so many cell vectors. It then stays in that image.
  void moveBy(Buffer<Vec3i> cells);

  /// Puts the mean of the selection in the middle. Returns this rank's part of the selection as it then lies,
  /// with its `ids` if those are given.
  std::vector<Landmark> centre(const ArrayView& ids);

  /// Puts all into the cell, moves them and the cell by `motion`, and turns the known vectors with them.
  void finish(const std::optional<Motion>& motion);

 private:
  template <class Real>
  void move(const Real* from, Real* to, const std::optional<Motion>& motion) const;
  Vec3d positionOf(std::size_t i) const;
  Vec3d anchorOf(std::size_t i) const {
    return placements_.anchors.empty() ? positions_.vectorAt(i) : placements_.anchors[i];
  }

  const FilterRun& run_;
  vtkPolyData* data_;
  std::unique_ptr<Particles> particles_;
  ArrayView positions_;
  Cell cell_;
  PeriodicImages images_;
  Buffer<std::uint8_t> chosen_;
  Molecules::Placements placements_;
  bool isCentred_, staysInImage_ = false;
  Vec3d middle_, mean_;  ///< `mean_` is to go to `middle_`
};

}  // namespace myriad
