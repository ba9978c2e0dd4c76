#pragma once

#include <vtkDataArray.h>
#include <vtkPointSet.h>
#include <vtkSmartPointer.h>

#include <initializer_list>

#include "Core/Scene/Shapes.h"
#include "Core/Store/Store.h"
#include "Data/VtkData.h"
#include "Representations/Mappers/Warnings.h"

namespace myriad {

/// Modification times are unique across objects, so this also tells one object from another. 0 for null.
inline vtkMTimeType stampOf(vtkObject* object) { return object ? object->GetMTime() : 0; }

/// One process's part of particles that are spread over several. It travels as field data.
struct Share {
  std::size_t owned = 0;  ///< the first points: those with their centre in `region`
  std::size_t drawn = 0;  ///< with the halo that follows them; any further points are only ends of bonds
  Box region;             ///< this process shows only what lies in it; empty if it shows everything
  Box bounds;             ///< of all processes' particles but strays
  double spacing = 0;     ///< of all processes' particles

  /// All of the data if it carries no share.
  static Share of(vtkPointSet* data);
  void writeTo(vtkPointSet* data) const;
};

/// The frame that the data stands for, if its particles stay on disk; else null.
StoreFramePointer storeFrameOf(vtkDataObject* data);

/// The two points of each segment of each line.
std::vector<std::array<std::uint32_t, 2>> segmentsOf(vtkPointSet* data);

/// A mapper's input in Core's terms, with what is derived from the positions alone.
class ParticleInput {
 public:
  /// `data` may be null.
  void update(vtkPointSet* data);

  vtkPointSet* data() const { return data_; }
  /// Changes with the positions.
  vtkMTimeType stamp() const { return stamp_; }
  const Share& share() const { return share_; }
  /// If not null, the particles are these, and there are no positions.
  const StoreFramePointer& stored() const { return stored_; }
  const ArrayView& allPositions() const { return positions_.view; }
  /// Of the first `count` points.
  ArrayView positions(std::size_t count) const {
    return {positions_.view.data, positions_.view.type, count, 3};
  }

  /// Over the drawn points. Mappers with the same points share it.
  const TreePointer& tree(Quantization quantization);
  /// The usual distance between neighbours; 1 if there are none.
  double spacing();
  /// Of the particles but strays.
  const Box& robustBounds();

  /// Empty if `name` is empty or "None". Also empty, with a warning that names the array's `purpose`, if
  /// the array is missing or has none of the given numbers of components.
  VtkArray pointArray(const std::string& name, std::initializer_list<int> components, const char* purpose,
                      const Warn& warn) const;
  /// Changes with that array.
  vtkMTimeType stampOfArray(const std::string& name) const;

 private:
  vtkSmartPointer<vtkPointSet> data_;
  vtkMTimeType stamp_ = 0;
  VtkArray positions_;
  Share share_;
  StoreFramePointer stored_;
  TreePointer tree_;
  double spacing_ = 0;
  std::optional<Box> bounds_;
};

}  // namespace myriad
