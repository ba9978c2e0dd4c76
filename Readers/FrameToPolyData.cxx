#include "Readers/FrameToPolyData.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkIdTypeArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkShortArray.h>
#include <vtkStringArray.h>
#include <vtkTypeInt32Array.h>
#include <vtkTypeInt64Array.h>
#include <vtkUnsignedCharArray.h>

#include "Data/RangedArray.h"

namespace myriad {
namespace {

template <class Stock>
vtkSmartPointer<Stock> adopt(Array array) {
  const auto result = RangedArray<Stock>::make();
  result->SetName(array.column.name.c_str());
  result->SetNumberOfComponents(array.column.components);
  giveMemoryTo(result, array.memory.release(), array.count * array.column.components);
  result->takeSummary(std::move(array.summary));
  return result;
}

vtkSmartPointer<vtkDataArray> adoptAny(Array array) {
  switch (array.column.type) {
    case ValueType::Float32:
      return adopt<vtkFloatArray>(std::move(array));
    case ValueType::Float64:
      return adopt<vtkDoubleArray>(std::move(array));
    case ValueType::UInt8:
      return adopt<vtkUnsignedCharArray>(std::move(array));
    case ValueType::Int16:
      return adopt<vtkShortArray>(std::move(array));
    case ValueType::Int32:
      return adopt<vtkIntArray>(std::move(array));
    case ValueType::Int64:
      return adopt<vtkTypeInt64Array>(std::move(array));
    default:
      throw std::logic_error("no parser makes an array of this type: " + array.column.name);
  }
}

/// `count` indices, each `value` of its place.
template <class Indices, class Value>
vtkSmartPointer<Indices> indices(std::size_t count, const Value& value) {
  using Index = typename Indices::ValueType;
  Array array({"", valueTypeOf<Index>()}, count);
  auto* values = static_cast<Index*>(array.memory.get());
#pragma omp parallel for if (count > 1 << 16)
  for (std::size_t i = 0; i < count; ++i) values[i] = static_cast<Index>(value(i));
  return adopt<Indices>(std::move(array));
}

/// A vertex a particle: 0, 1, 2... serves as both the offsets and the connectivity.
template <class Indices>
vtkSmartPointer<vtkCellArray> makeVertices(std::size_t count) {
  const auto offsets = indices<Indices>(count + 1, [](std::size_t i) { return i; });
  const auto connectivity = RangedArray<Indices>::make();
  connectivity->ShallowCopy(offsets);
  connectivity->dropLast();
  auto vertices = vtkSmartPointer<vtkCellArray>::New();
  vertices->SetData(offsets.Get(), static_cast<Indices*>(connectivity.Get()));
  return vertices;
}

template <class Indices>
void addCells(const Frame& frame, vtkSmartPointer<vtkCellArray>& vertices, vtkPolyData* output) {
  const std::size_t owned = frame.count - frame.ghosts;
  if (vertices && vertices->GetNumberOfCells() != static_cast<vtkIdType>(owned)) vertices = nullptr;
  if (!vertices) vertices = makeVertices<Indices>(owned);
  output->SetVerts(vertices);
  if (frame.bonds.empty()) return;
  vtkNew<vtkCellArray> lines;
  lines->SetData(indices<Indices>(frame.bonds.size() / 2 + 1, [](std::size_t i) { return 2 * i; }).Get(),
                 indices<Indices>(frame.bonds.size(), [&](std::size_t i) { return frame.bonds[i]; }).Get());
  output->SetLines(lines);
}

template <class Stock, class Value = typename Stock::ValueType>
void addField(vtkPolyData* output, const std::string& name, int components,
              const std::vector<Value>& values) {
  vtkNew<Stock> array;
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  for (const auto& value : values) array->InsertNextValue(value);
  output->GetFieldData()->AddArray(array);
}

void addFields(const Frame& frame, vtkPolyData* output) {
  if (frame.cell) setPeriodicCell(output, *frame.cell);
  if (frame.stamp.step) addField<vtkTypeInt64Array>(output, "timestep", 1, {*frame.stamp.step});
  if (frame.stamp.time) addField<vtkDoubleArray>(output, "time", 1, {*frame.stamp.time});
  for (const Array& array : frame.arrays) {
    if (array.column.isFromElements) addField<vtkIntArray>(output, kRadiusFromElementArray, 1, {1});
    const std::vector<std::string>& names = array.column.valueNames;
    if (names.empty()) continue;
    addField<vtkStringArray, std::string>(output, array.column.name + "_names", 1, names);
  }
}

void addGhostMarks(const Frame& frame, vtkPolyData* output) {
  Array marks({vtkDataSetAttributes::GhostArrayName(), ValueType::UInt8}, frame.count);
  auto* values = static_cast<unsigned char*>(marks.memory.get());
  std::fill_n(std::fill_n(values, frame.count - frame.ghosts, 0), frame.ghosts,
              vtkDataSetAttributes::DUPLICATEPOINT);
  output->GetPointData()->AddArray(adoptAny(std::move(marks)));
}

}  // namespace

void moveToPolyData(Frame frame, vtkSmartPointer<vtkCellArray>& vertices, vtkPolyData* output) {
  addFields(frame, output);
  const bool small = std::max(frame.count, frame.bonds.size()) < VTK_TYPE_INT32_MAX;
  small ? addCells<vtkTypeInt32Array>(frame, vertices, output)
        : addCells<vtkTypeInt64Array>(frame, vertices, output);
  vtkNew<vtkPoints> points;
  frame.arrays[0].column.name = "Points";
  ArraySummary summary = frame.arrays[0].summary;
  points->SetData(adoptAny(std::move(frame.arrays[0])));
  // Points count an array as changed when they take it.
  dynamic_cast<SummarizedArray&>(*points->GetData()).takeSummary(std::move(summary));
  output->SetPoints(points);
  vtkPointData* data = output->GetPointData();
  for (std::size_t i = 1; i < frame.arrays.size(); ++i) data->AddArray(adoptAny(std::move(frame.arrays[i])));
  if (frame.anyPieceHasGhosts) addGhostMarks(frame, output);
  for (const char* name : {"color", "intensity", "element", "type"}) {
    if (data->HasArray(name) && data->SetActiveScalars(name) >= 0) break;
  }
}

void addGlobalIds(vtkPolyData* output) {
  const VtkArray ids(output->GetPointData()->GetArray("id"));
  if (!ids.owner || ids.view.components != 1) return;
  const auto copy =
      indices<vtkIdTypeArray>(ids.view.count, [&](std::size_t i) { return std::llround(ids.view.at(i)); });
  copy->SetName("GlobalIds");
  output->GetPointData()->SetGlobalIds(copy);
}

void addFullerTime(vtkPolyData* output, double time) {
  addField<vtkDoubleArray>(output, kFullerTimeArray, 1, {time});
}

}  // namespace myriad
