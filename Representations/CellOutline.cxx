#include "Representations/CellOutline.h"

#include <vtkCellArray.h>
#include <vtkFieldData.h>

#include "Representations/Mappers/ParticleGlyphs.h"

namespace myriad {

vtkSmartPointer<vtkPolyData> cellOutlineOf(vtkPolyData* particles) {
  auto outline = vtkSmartPointer<vtkPolyData>::New();
  const std::optional<PeriodicCell> cell = periodicCellOf(particles);
  if (!cell) return outline;
  const VtkArray given(particles->GetFieldData()->GetArray("cell_origin"));
  const Vec3d origin = given.view.count * given.view.components == 3 ? given.view.vectorAt(0) : Vec3d{};
  const auto& [a, b, c] = cell->vectors;
  if (!isFinite(origin + a + b + c) || length(a) + length(b) + length(c) == 0) return outline;

  vtkNew<vtkPoints> corners;
  corners->SetDataTypeToDouble();
  vtkNew<vtkCellArray> edges;
  for (vtkIdType corner = 0; corner < 8; ++corner) {
    const Vec3d position =
        origin + (corner & 1 ? a : Vec3d{}) + (corner & 2 ? b : Vec3d{}) + (corner & 4 ? c : Vec3d{});
    corners->InsertNextPoint(&position.x);
    for (const vtkIdType axis : {1, 2, 4}) {
      if (!(corner & axis)) edges->InsertNextCell({corner, corner | axis});
    }
  }
  outline->SetPoints(corners);
  outline->SetLines(edges);
  return outline;
}

}  // namespace myriad
