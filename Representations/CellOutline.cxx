#include "Representations/CellOutline.h"

#include <vtkBox.h>
#include <vtkCellArray.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLActor.h>
#include <vtkProperty.h>
#include <vtkRenderer.h>

#include "Core/Base/Regions.h"
#include "Core/Scene/ImageGrid.h"
#include "Data/Share.h"
#include "Data/VtkData.h"
#include "vtkMyriadMapper.h"

namespace myriad {
namespace {

class OutlineActor : public vtkOpenGLActor {
 public:
  static OutlineActor* New() { VTK_STANDARD_NEW_BODY(OutlineActor); }

  void Render(vtkRenderer* renderer, vtkMapper* mapper) override {
    if (!this->Particles || !this->Particles->TakesSamples(renderer))
      vtkOpenGLActor::Render(renderer, mapper);
  }

  vtkWeakPointer<vtkMyriadMapper> Particles;
};

}  // namespace

vtkSmartPointer<vtkActor> makeOutlineActor(vtkMyriadMapper* particles) {
  const auto actor = vtkSmartPointer<OutlineActor>::New();
  actor->Particles = particles;
  actor->SetPickable(false);
  actor->GetProperty()->SetLighting(false);
  particles->SetOutline(actor);
  return actor;
}

vtkSmartPointer<vtkPolyData> cellOutlineOf(vtkPolyData* particles, Vec3i imageCounts) {
  auto outline = vtkSmartPointer<vtkPolyData>::New();
  std::optional<Cell> cell = periodicCellOf(particles);
  if (!cell) return outline;
  const Vec3i counts = ImageGrid::of(*cell, imageCounts).counts;
  for (int axis = 0; axis < 3; ++axis) cell->vectors[axis] = cell->vectors[axis] * counts[axis];
  const Vec3d origin = cell->origin;
  const auto& [a, b, c] = cell->vectors;
  if (!isFinite(origin + a + b + c) || length(a) + length(b) + length(c) == 0) return outline;

  // Each rank draws only what is in its region, so that the edges composite in the right order.
  const Box region =
      Share::of(particles).region.empty() ? Box{{}, {}}.grown(Regions::kFar) : Share::of(particles).region;
  const double bounds[6] = {region.lo.x, region.hi.x, region.lo.y, region.hi.y, region.lo.z, region.hi.z};
  vtkNew<vtkPoints> corners;
  corners->SetDataTypeToDouble();
  vtkNew<vtkCellArray> edges;
  for (int edge = 0; edge < 12; ++edge) {
    const int axis = edge / 4;
    const Vec3d start =
        origin + cell->vectors[(axis + 1) % 3] * (edge & 1) + cell->vectors[(axis + 2) % 3] * (edge >> 1 & 1);
    const Vec3d end = start + cell->vectors[axis];
    Vec3d from, to;
    double entry = 0, exit = 0;
    int entrySide = 0, exitSide = 0;
    if (vtkBox::IntersectWithLine(bounds, &start.x, &end.x, entry, exit, &from.x, &to.x, entrySide,
                                  exitSide)) {
      edges->InsertNextCell({corners->InsertNextPoint(&from.x), corners->InsertNextPoint(&to.x)});
    }
  }
  outline->SetPoints(corners);
  outline->SetLines(edges);
  return outline;
}

}  // namespace myriad
