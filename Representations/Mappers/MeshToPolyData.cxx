#include "Representations/Mappers/MeshToPolyData.h"

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <cstring>
#include <numeric>

namespace myriad {
namespace {

template <class Array, class Tuple>
vtkSmartPointer<Array> arrayOf(const char* name, const std::vector<Tuple>& tuples) {
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name);
  array->SetNumberOfComponents(sizeof(Tuple) / sizeof(typename Array::ValueType));
  if (!array->SetNumberOfValues(tuples.size() * array->GetNumberOfComponents())) throw std::bad_alloc();
  std::memcpy(array->GetPointer(0), tuples.data(), tuples.size() * sizeof(Tuple));
  return array;
}

vtkSmartPointer<vtkCellArray> cellsOf(int size, const std::vector<std::int64_t>& points) {
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(size, arrayOf<vtkIdTypeArray>("", points));
  return cells;
}

}  // namespace

vtkSmartPointer<vtkPolyData> polyDataOf(const Mesh& mesh, bool withColors) {
  auto data = vtkSmartPointer<vtkPolyData>::New();
  if (mesh.positions.empty()) return data;
  vtkNew<vtkPoints> points;
  points->SetData(arrayOf<vtkFloatArray>("Points", mesh.positions));
  data->SetPoints(points);
  if (withColors) data->GetPointData()->SetScalars(arrayOf<vtkUnsignedCharArray>("Colors", mesh.colors));
  if (mesh.triangles.empty()) {
    std::vector<std::int64_t> each(mesh.positions.size());
    std::iota(each.begin(), each.end(), 0);
    data->SetVerts(cellsOf(1, each));
  } else {
    data->GetPointData()->SetNormals(arrayOf<vtkFloatArray>("Normals", mesh.normals));
    data->SetPolys(cellsOf(3, mesh.triangles));
  }
  return data;
}

}  // namespace myriad
