#pragma once

#include <vtkActor.h>
#include <vtkRenderer.h>
#include <vtkSmartPointer.h>
#include <vtkWeakPointer.h>

#include <vector>

class vtkMyriadParticleMapper;
class vtkPVDataRepresentation;

namespace myriad {

/// ParaView marks a selected point with a dot at its centre, which the particle hides. This draws the
/// selected and the hovered particles again, slightly larger and in the selection's colour.
class SelectionHighlight {
 public:
  ~SelectionHighlight() { clear(); }

  /// Follows the selections of the representation's input that its view shows.
  void update(vtkPVDataRepresentation* representation, vtkMyriadParticleMapper* mapper, vtkActor* actor);
  void clear();

 private:
  struct Overlay {
    vtkSmartPointer<vtkActor> actor;
    vtkMTimeType selectionTime = 0;
  };

  std::vector<Overlay> overlays_;
  vtkWeakPointer<vtkRenderer> renderer_;
};

}  // namespace myriad
