#include "Data/PointGathering.h"

#include <vtkCellArray.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnsignedIntArray.h>

#include <numeric>

#include "Data/CellKinds.h"
#include "Data/Origins.h"
#include "Data/Particles.h"

namespace myriad {
namespace {

vtkSmartPointer<vtkPoints> pointsOf(vtkDataSet* data) {
  const VtkArray positions = particlePositionsOf(data);
  auto* pointSet = vtkPointSet::SafeDownCast(data);
  if (pointSet && (!pointSet->GetPoints() || pointSet->GetPoints()->GetData() == positions.owner))
    return pointSet->GetPoints();
  vtkNew<vtkPoints> points;
  points->SetData(positions.owner);
  return points;
}

/// Copies a block's array into the array of that name in `all`, from tuple `first`.
void appendArray(vtkAbstractArray* part, vtkIdType first, vtkIdType total, vtkPointData* all) {
  if (!part->GetName()) return;
  vtkAbstractArray* whole = all->GetAbstractArray(part->GetName());
  if (!whole) {
    const auto created = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(part->GetDataType()));
    whole = created;
    whole->SetName(part->GetName());
    whole->SetNumberOfComponents(part->GetNumberOfComponents());
    whole->SetNumberOfTuples(total);
    const bool real = part->GetDataType() == VTK_FLOAT || part->GetDataType() == VTK_DOUBLE;
    if (auto* numbers = vtkDataArray::SafeDownCast(whole)) numbers->Fill(real ? NAN : 0);
    all->AddArray(whole);
  }
  if (whole->GetNumberOfComponents() == part->GetNumberOfComponents() &&
      whole->IsNumeric() == part->IsNumeric()) {
    whole->InsertTuples(first, part->GetNumberOfTuples(), 0, part);
  }
}

void appendLines(vtkDataSet* block, vtkIdType firstPoint, vtkCellArray* all) {
  const vtkSmartPointer<vtkCellArray> lines = linesOf(block);
  if (lines->GetNumberOfCells() > 0) all->Append(lines, firstPoint);
}

template <class Array>
typename Array::ValueType* addArray(vtkPolyData* data, const char* name) {
  vtkNew<Array> array;
  array->SetName(name);
  array->SetNumberOfValues(data->GetNumberOfPoints());
  data->GetPointData()->AddArray(array);
  return array->GetPointer(0);
}

void appendBlocks(const std::vector<DataBlock>& blocks, vtkPolyData* result) {
  vtkIdType total = 0;
  for (const DataBlock& block : blocks) total += block.data->GetNumberOfPoints();
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  points->SetNumberOfPoints(total);
  result->SetPoints(points);
  result->SetLines(vtkNew<vtkCellArray>());
  auto* positions = static_cast<Vec3d*>(points->GetVoidPointer(0));
  vtkIdType* originalPoints = addArray<vtkIdTypeArray>(result, kOriginalPointArray);
  unsigned int* originalBlocks = addArray<vtkUnsignedIntArray>(result, kOriginalBlockArray);

  vtkIdType first = 0;
  for (const DataBlock& block : blocks) {
    const VtkArray source = particlePositionsOf(block.data);
    const vtkIdType count = block.data->GetNumberOfPoints();
#pragma omp parallel for
    for (vtkIdType i = 0; i < count; ++i) positions[first + i] = source.view.vectorAt(i);
    std::iota(originalPoints + first, originalPoints + first + count, vtkIdType{0});
    std::fill_n(originalBlocks + first, count, block.flatIndex);
    for (int i = 0; i < block.data->GetPointData()->GetNumberOfArrays(); ++i) {
      appendArray(block.data->GetPointData()->GetAbstractArray(i), first, total, result->GetPointData());
    }
    appendLines(block.data, first, result->GetLines());
    first += count;
  }
}

}  // namespace

vtkSmartPointer<vtkPolyData> gatherPoints(vtkDataObject* data) {
  auto result = vtkSmartPointer<vtkPolyData>::New();
  const std::vector<DataBlock> blocks = blocksOf(data);
  if (blocks.empty()) return result;
  vtkDataSet* first = blocks[0].data;
  result->GetFieldData()->ShallowCopy(first->GetFieldData());
  if (blocks.size() > 1) {
    appendBlocks(blocks, result);
    return result;
  }
  result->SetPoints(pointsOf(first));
  result->GetPointData()->ShallowCopy(first->GetPointData());
  result->SetLines(linesOf(first));
  if (first != data) {
    std::fill_n(addArray<vtkUnsignedIntArray>(result, kOriginalBlockArray), result->GetNumberOfPoints(),
                blocks[0].flatIndex);
  }
  return result;
}

double spacingOf(const Ranks& ranks, vtkDataObject* data) {
  vtkDataSet* largest = largestBlockOf(data);
  double gridStep = 0;
  auto* pointSet = vtkPointSet::SafeDownCast(largest);
  if (!pointSet && largest && largest->GetNumberOfPoints() > 1) {
    // A grid's points are implicit, and its first two are neighbours.
    Vec3d a, b;
    largest->GetPoint(0, &a.x);
    largest->GetPoint(1, &b.x);
    gridStep = length(a - b);
  }
  gridStep = ranks.largest(gridStep);
  return gridStep > 0 ? gridStep : Particles::of(pointSet)->spacingOver(ranks);
}

}  // namespace myriad
