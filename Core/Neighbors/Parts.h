#pragma once

#include <optional>

#include "Core/Base/PeriodicImages.h"
#include "Core/Base/Regions.h"

namespace myriad {

/// Cuts a periodic system into zones of about as many particles. A particle's zone is that of its image in
/// the cell.
class Zones {
 public:
  Zones(std::vector<Regions::Sample> samples, int count, const Cell& cell);

  int count() const { return count_; }
  /// Any one zone for a position that is not finite.
  int zoneOf(Vec3d position) const { return regions_.partOf(images_.wrap(position).value_or(Vec3d{})); }
  /// Sets `found` to the zones but `own` that have an image within `reach`, and perhaps a few more.
  void othersNear(Vec3d position, int own, double reach, std::vector<int>& found) const;

 private:
  PeriodicImages images_;
  Vec3d cellsPerLength_;
  int count_;
  Regions regions_;
};

/// A system that is worked on zone by zone, on many ranks or one after another from disk. Zone z is on rank z
/// modulo their number.
class Parts {
 public:
  /// A zone's own particles, and then its halo.
  struct Part {
    ArrayView positions;
    std::size_t owned;
  };

  virtual ~Parts() = default;

  const Ranks& ranks() const { return ranks_; }
  const Cell& cell() const { return cell_; }
  const Zones& zones() const { return zones_; }

  /// The usual distance between neighbours. Collective.
  virtual double spacing() const = 0;
  /// Gives each zone the others' particles within this distance of it. Collective.
  virtual void setHalo(double width) = 0;
  /// Valid until the next call.
  virtual Part load(int zone) = 0;

 protected:
  Parts(Ranks ranks, const Cell& cell, std::vector<Regions::Sample> samples, int zones)
      : ranks_(std::move(ranks)), cell_(cell), zones_(std::move(samples), zones, cell) {}

 private:
  Ranks ranks_;
  Cell cell_;
  Zones zones_;
};

}  // namespace myriad
