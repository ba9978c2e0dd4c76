#pragma once

#include <atomic>

#include "Core/Base/Monitor.h"
#include "Core/Neighbors/Neighbors.h"
#include "Core/Neighbors/Parts.h"

namespace myriad {

/// What an analysis of each particle's nearest does. Only `visit` runs on several threads, and in it a
/// neighbour's `particle` means nothing.
struct NearestVisitor {
  std::function<void(int zone, std::size_t owned)> begin;
  std::function<void(const Nearest&)> visit;
  std::function<void(int zone)> end;
  /// For the few whose nearest lay beyond the halo, after all zones have ended.
  std::function<void(int zone, const Nearest&)> visitLate;
};

/// Gives each particle its `count` nearest in the whole system, however far those are. Collective.
void forEachNearest(Parts& parts, int count, const NearestVisitor& visitor, const Monitor& monitor);

/// Warns if particles coincide, or if there are too few to give each its nearest.
class NearestCheck {
 public:
  explicit NearestCheck(int count) : count_(count) {}

  /// On any thread.
  void see(const Nearest& nearest) {
    if (nearest.count < count_) areTooFew_ = true;
    if (nearest.count > 0 && nearest.neighbors[0].vector == Vec3d{}) doCoincide_ = true;
  }
  void report(const Monitor& monitor) const;

 private:
  int count_;
  std::atomic<bool> areTooFew_{false}, doCoincide_{false};
};

}  // namespace myriad
