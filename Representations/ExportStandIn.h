#pragma once

#include <vtkActor.h>
#include <vtkAlgorithm.h>
#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include <functional>

namespace myriad {

/// Exporters take the polygons of a view's actors, and ray-cast glyphs have none. This is an actor that never
/// draws, and whose polygons are made only when an exporter asks for them.
class ExportStandIn {
 public:
  using MakeMesh = std::function<vtkSmartPointer<vtkPolyData>()>;

  /// It takes the material and the place of `original`.
  ExportStandIn(vtkActor* original, MakeMesh makeMesh);

  vtkActor* actor() const { return actor_; }
  /// Forgets the last polygons.
  void reset();

 private:
  vtkSmartPointer<vtkActor> original_, actor_;
  vtkSmartPointer<vtkAlgorithm> source_;
};

}  // namespace myriad
