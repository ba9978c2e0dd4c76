#pragma once

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include <optional>
#include <utility>

#include "Data/Parallel/Routes.h"
#include "Data/Particles.h"

namespace myriad {

/// Keeps this rank's share of particles that arrived in any order: those of its region of space, with a
/// halo and a `Share`. Only the arrays in use travel. Call it inside `Ranks::together`.
class VTKMYRIADDATA_EXPORT Distribution {
 public:
  using ArrayFilter = std::function<bool(const char* name)>;

  /// With periodic images, the regions cut up all of them, and each rank gets every particle.
  void setImageCounts(Vec3i counts) {
    if (std::exchange(imageCounts_, counts) != counts) piece_ = nullptr;
  }

  /// Collective. Moves what is missing, and nothing if the pieces, the halo and the arrays are as before.
  /// The halo is at least a few times the particles' spacing.
  vtkPolyData* update(const Ranks& ranks, vtkPolyData* piece, double halo, const ArrayFilter& isUsed);

  /// Collective. Adds the arrays that picking needs to the last result, unless it has them.
  void addOrigins(const Ranks& ranks);

  const Box& region() const { return share_.region; }
  /// The particles that left this rank in the last exchange.
  std::size_t countSent() const { return countSent_; }

 private:
  void partition(const Ranks& ranks, vtkPolyData* piece);
  void sendGeometry(const Ranks& ranks, const Routes& routes, vtkPolyData* piece);
  void withRoutes(const Ranks& ranks, const std::function<void(const Routes&)>& work) const;

  vtkSmartPointer<vtkPolyData> piece_, result_;
  std::optional<Regions> regions_;
  Share share_;
  Vec3i imageCounts_{1, 1, 1};
  std::optional<Cell> repeatedCell_;
  bool travels_ = false;
  double halo_ = 0;
  std::size_t countSent_ = 0;
};

}  // namespace myriad
