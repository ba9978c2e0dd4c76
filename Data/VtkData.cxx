#include "Data/VtkData.h"

#include <vtkAlgorithm.h>
#include <vtkCellArray.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkIntArray.h>
#include <vtkMatrix4x4.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include <stdexcept>

namespace myriad {
namespace {

/// Whichever way they are grouped in tuples; none if the array is missing.
std::vector<double> fieldValues(vtkDataSet* data, const std::string& name, std::size_t count,
                                bool mustBeSound) {
  const VtkArray held(data->GetFieldData()->GetArray(name.c_str()));
  if (held.view.count * held.view.components == count)
    return held.view.visit([&](auto* values) { return std::vector<double>(values, values + count); });
  if (held.owner && mustBeSound)
    throw std::runtime_error("the field array '" + name + "' must have " + std::to_string(count) + " values");
  return {};
}

template <class Array, class Value>
void setTriples(vtkDataSet* data, const char* name, const std::vector<Vector3<Value>>& triples) {
  vtkNew<Array> array;
  array->SetName(name);
  array->SetNumberOfComponents(3);
  for (const Vector3<Value>& triple : triples) array->InsertNextTypedTuple(&triple.x);
  data->GetFieldData()->AddArray(array);
}

}  // namespace

VtkArray::VtkArray(vtkDataArray* array, bool mustBeReal) : owner(array) {
  if (!array) return;
  view.components = array->GetNumberOfComponents();
  if (array->GetNumberOfTuples() == 0) return;
  const bool real = array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE;
  const bool convert = (mustBeReal && !real) || array->GetDataType() == VTK_BIT;
  if (convert || !array->HasStandardMemoryLayout()) {
    owner.TakeReference(vtkDataArray::CreateDataArray(convert ? VTK_DOUBLE : array->GetDataType()));
    owner->DeepCopy(array);
  }
  switch (owner->GetDataType()) {
    vtkTemplateMacro(view.type = valueTypeOf<VTK_TT>());  // NOLINT(bugprone-branch-clone)
  }
  view.data = owner->GetVoidPointer(0);
  view.count = owner->GetNumberOfTuples();
}

VtkArray positionsOf(vtkDataSet* data) {
  auto* pointSet = vtkPointSet::SafeDownCast(data);
  if (pointSet && pointSet->GetPoints()) return VtkArray(pointSet->GetPoints()->GetData(), true);
  vtkNew<vtkDoubleArray> array;
  array->SetNumberOfComponents(3);
  if (!array->SetNumberOfValues(3 * data->GetNumberOfPoints())) throw std::bad_alloc();
  for (vtkIdType i = 0; i < array->GetNumberOfTuples(); ++i) data->GetPoint(i, array->GetPointer(3 * i));
  return VtkArray(array);
}

std::size_t countWithoutGhosts(vtkDataSet* data) {
  vtkUnsignedCharArray* ghosts = data->GetPointGhostArray();
  vtkIdType count = data->GetNumberOfPoints();
  while (ghosts && count > 0 && (ghosts->GetValue(count - 1) & vtkDataSetAttributes::DUPLICATEPOINT)) --count;
  return count;
}

std::vector<std::array<std::uint32_t, 2>> segmentsOf(vtkDataSet* data) {
  auto* polyData = vtkPolyData::SafeDownCast(data);
  if (!polyData || polyData->GetNumberOfLines() == 0) return {};
  vtkCellArray* lines = polyData->GetLines();
  const auto pointCount = static_cast<std::size_t>(data->GetNumberOfPoints());
  const VtkArray offsets(lines->GetOffsetsArray()), points(lines->GetConnectivityArray());
  std::vector<std::array<std::uint32_t, 2>> segments;
  segments.reserve(points.view.count / 2);
  for (std::size_t line = 0; line + 1 < offsets.view.count; ++line) {
    const auto end = static_cast<std::size_t>(offsets.view.at(line + 1));
    for (auto i = static_cast<std::size_t>(offsets.view.at(line)); i + 1 < end; ++i) {
      const auto a = static_cast<std::uint32_t>(points.view.at(i)),
                 b = static_cast<std::uint32_t>(points.view.at(i + 1));
      if (std::max(a, b) < pointCount) segments.push_back({a, b});
    }
  }
  return segments;
}

std::optional<Cell> periodicCellOf(vtkDataSet* data, bool mustBeSound) {
  const std::vector<double> vectors = fieldValues(data, "cell", 9, mustBeSound),
                            origin = fieldValues(data, "cell_origin", 3, mustBeSound),
                            periodic = fieldValues(data, "pbc", 3, mustBeSound);
  if (vectors.empty()) return std::nullopt;
  Cell cell;
  for (int axis = 0; axis < 3; ++axis) {
    cell.vectors[axis] = {vectors[3 * axis], vectors[3 * axis + 1], vectors[3 * axis + 2]};
    cell.origin[axis] = origin.empty() ? 0 : origin[axis];
    cell.periodic[axis] = !periodic.empty() && periodic[axis] != 0;
  }
  return cell;
}

Cell commonCellOf(const Ranks& ranks, vtkDataSet* data, bool mustBeSound) {
  for (const Cell& cell : ranks.gather(periodicCellOf(data, mustBeSound).value_or(Cell{}))) {
    if (cell.exists()) return cell;
  }
  return {};
}

void setPeriodicCell(vtkDataSet* data, const Cell& cell) {
  setTriples<vtkDoubleArray, double>(data, "cell", {cell.vectors.begin(), cell.vectors.end()});
  setTriples<vtkDoubleArray, double>(data, "cell_origin", {cell.origin});
  setTriples<vtkIntArray, int>(data, "pbc", {{cell.periodic[0], cell.periodic[1], cell.periodic[2]}});
}

Affine affineOf(const vtkMatrix4x4* matrix) {
  Affine map;
  for (int row = 0; row < 3; ++row) {
    const double* values = matrix->Element[row];
    map.rows[row] = {values[0], values[1], values[2]};
    map.shift[row] = values[3];
  }
  return map;
}

std::vector<DataBlock> blocksOf(vtkDataObject* data) {
  auto* composite = vtkCompositeDataSet::SafeDownCast(data);
  if (!composite)
    return vtkDataSet::SafeDownCast(data) ? std::vector<DataBlock>{{static_cast<vtkDataSet*>(data), 0}}
                                          : std::vector<DataBlock>();
  std::vector<DataBlock> blocks;
  const auto cursor = vtk::TakeSmartPointer(composite->NewIterator());
  for (cursor->InitTraversal(); !cursor->IsDoneWithTraversal(); cursor->GoToNextItem()) {
    auto* block = vtkDataSet::SafeDownCast(cursor->GetCurrentDataObject());
    if (block && block->GetNumberOfPoints() > 0) blocks.push_back({block, cursor->GetCurrentFlatIndex()});
  }
  return blocks;
}

vtkDataSet* largestBlockOf(vtkDataObject* data) {
  vtkDataSet* largest = nullptr;
  for (const DataBlock& block : blocksOf(data)) {
    if (!largest || block.data->GetNumberOfPoints() > largest->GetNumberOfPoints()) largest = block.data;
  }
  return largest;
}

vtkAlgorithm* producerOf(vtkAlgorithm* consumer) {
  if (consumer->GetNumberOfInputPorts() == 0 || consumer->GetNumberOfInputConnections(0) == 0) return nullptr;
  vtkAlgorithm* producer = consumer->GetInputAlgorithm(0, 0);
  return producer && producer->IsA("vtkPVPostFilter") ? producerOf(producer) : producer;
}

}  // namespace myriad
