#pragma once

#include "Core/Analysis/Expression.h"
#include "Data/Particles.h"

class vtkPolyData;

namespace myriad {

/// Some of a data set's particles, gathered batch by batch, so that its memory follows them and not the
/// whole.
class Subset {
 public:
  /// Batches come in their order.
  void add(const Particles::Batch& batch, const Mask& chosen);

  std::size_t size() const { return size_; }
  std::vector<Vec3d> positions() const;
  /// The chosen rows' values of one of the particles' arrays.
  vtkSmartPointer<vtkAbstractArray> valuesOf(const Particles& particles, vtkAbstractArray* array) const;

  /// Leaves only these in `data`, the data set of `particles`, with their arrays and the bonds between them.
  void keepIn(const Particles& particles, vtkPolyData* data) const;

 private:
  struct Part {
    std::size_t first;  ///< the place of its first particle in the subset
    Buffer<std::uint32_t> rows;
    vtkSmartPointer<vtkDataArray> positions;
  };

  vtkSmartPointer<vtkDataArray> joinedPositions() const;
  void keepCells(vtkPolyData* from, vtkPolyData* to) const;

  std::vector<Part> parts_;
  std::size_t size_ = 0;
};

}  // namespace myriad
