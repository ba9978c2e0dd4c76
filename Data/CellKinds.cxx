#include "Data/CellKinds.h"

#include <vtkFieldData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include "Data/Compatibility.h"

namespace myriad {
namespace {

struct CellCounts {
  std::size_t vertices = 0, lines = 0, others = 0;
};

bool isVertex(unsigned char type) { return type == VTK_VERTEX || type == VTK_POLY_VERTEX; }

CellCounts countCells(vtkDataSet* data) {
  CellCounts counts;
  if (auto* polyData = vtkPolyData::SafeDownCast(data)) {
    counts.vertices = polyData->GetNumberOfVerts(), counts.lines = polyData->GetNumberOfLines();
  } else if (auto* grid = vtkUnstructuredGrid::SafeDownCast(data); grid && grid->GetNumberOfCells() > 0) {
    const VtkArray held(cellTypesOf(grid));
    const auto *types = static_cast<const unsigned char*>(held.view.data), *end = types + held.view.count;
    counts.vertices = std::count_if(types, end, isVertex);
    counts.lines = std::count(types, end, VTK_LINE) + std::count(types, end, VTK_POLY_LINE);
  }
  counts.others = data->GetNumberOfCells() - counts.vertices - counts.lines;
  return counts;
}

/// Of poly data or an unstructured grid. Another piece's particles have no vertex here, but count.
std::vector<bool> pointsWithVertices(vtkDataSet* data) {
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  vtkCellArray* cells = grid ? grid->GetCells() : static_cast<vtkPolyData*>(data)->GetVerts();
  const VtkArray types(grid ? cellTypesOf(grid) : nullptr), ghosts(data->GetPointGhostArray());
  const VtkArray offsets(cells->GetOffsetsArray()), points(cells->GetConnectivityArray());
  std::vector<bool> marks(data->GetNumberOfPoints());
  for (std::size_t i = 0; i < std::min(marks.size(), ghosts.view.count); ++i)
    marks[i] = ghosts.view.at(i) != 0;
  for (std::size_t cell = 0; cell + 1 < offsets.view.count; ++cell) {
    if (grid && !isVertex(static_cast<const unsigned char*>(types.view.data)[cell])) continue;
    for (auto i = static_cast<std::size_t>(offsets.view.at(cell));
         static_cast<double>(i) < offsets.view.at(cell + 1); ++i)
      marks.at(static_cast<std::size_t>(points.view.at(i))) = true;
  }
  return marks;
}

}  // namespace

vtkSmartPointer<vtkCellArray> linesOf(vtkDataSet* data) {
  if (auto* polyData = vtkPolyData::SafeDownCast(data)) return polyData->GetLines();
  vtkNew<vtkCellArray> lines;
  auto* grid = vtkUnstructuredGrid::SafeDownCast(data);
  if (!grid || grid->GetNumberOfCells() == 0) return lines;
  const VtkArray held(cellTypesOf(grid));
  const auto* types = static_cast<const unsigned char*>(held.view.data);
  vtkNew<vtkIdList> points;
  for (vtkIdType cell = 0, count = grid->GetNumberOfCells(); cell < count; ++cell) {
    if (types[cell] != VTK_LINE && types[cell] != VTK_POLY_LINE) continue;
    grid->GetCellPoints(cell, points);
    lines->InsertNextCell(points);
  }
  return lines;
}

bool looksLikeParticles(vtkDataSet* data) {
  const CellCounts counts = countCells(data);
  return vtkPointSet::SafeDownCast(data) && counts.others == 0 && (counts.vertices > 0 || counts.lines == 0);
}

VtkArray particlePositionsOf(vtkDataSet* data) {
  VtkArray positions = positionsOf(data);
  const CellCounts counts = countCells(data);
  // What comes from the reader had vertices, even if a filter has left none.
  const bool hadVertices =
      counts.vertices > 0 || (data->IsA("vtkUnstructuredGrid") && data->GetFieldData()->HasArray("cell"));
  if (!hadVertices || counts.lines == 0 || counts.others > 0 || counts.vertices >= countWithoutGhosts(data))
    return positions;
  const std::vector<bool> areParticles = pointsWithVertices(data);
  const auto copy = vtk::TakeSmartPointer(positions.owner->NewInstance());
  copy->DeepCopy(positions.owner);
  for (std::size_t i = 0; i < areParticles.size(); ++i) {
    if (!areParticles[i]) copy->SetTuple3(static_cast<vtkIdType>(i), NAN, NAN, NAN);
  }
  return VtkArray(copy);
}

}  // namespace myriad
