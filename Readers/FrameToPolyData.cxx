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
#include <vtkVariantArray.h>

#include "Core/Base/Categories.h"
#include "Data/VtkData.h"

#include "Core/Base/ArrayRanges.h"

namespace myriad {
namespace {

/// Remembers an array's ranges until it changes.
class RangeCache {
 public:
  void answer(ArrayView view, vtkMTimeType time, const RangeQuery& query, double* target) {
    const std::tuple state(time, view.data, view.count, view.components);
    if (std::exchange(state_, state) != state) known_ = {};
    std::vector<double>& known = known_[query.ofMagnitude];
    if (known.empty() && !query.ghosts) known = computeRanges(view, {query.ofMagnitude});
    const bool finite =
        std::all_of(known.begin(), known.end(), [](double value) { return std::isfinite(value); });
    const std::vector<double> pairs =
        query.ghosts || (query.finiteOnly && !finite) ? computeRanges(view, query) : known;
    for (std::size_t i = 0; i < pairs.size(); i += 2) {
      const bool empty = pairs[i] > pairs[i + 1];
      target[i] = empty ? VTK_DOUBLE_MAX : pairs[i];
      target[i + 1] = empty ? VTK_DOUBLE_MIN : pairs[i + 1];
    }
  }

 private:
  std::tuple<vtkMTimeType, const void*, std::size_t, int> state_{};
  std::array<std::vector<double>, 2> known_;  // of the components, and of the magnitude
};

/// A stock array whose ranges and distinct values come from one optimised, parallel pass. It keeps the stock
/// class's name and `NewInstance`, so filters cannot tell the difference.
template <class Stock>
class RangedArray final : public Stock {
 public:
  static vtkSmartPointer<RangedArray> make() {
    auto* array = new RangedArray;
    array->InitializeObjectBase();
    return vtkSmartPointer<RangedArray>::Take(array);
  }

  /// Shortens the array without touching its memory, which another array may share.
  void dropLast() { this->Size = this->MaxId--; }

  /// ParaView asks for these whenever it fits a categorical colour map to the data.
  void GetProminentComponentValues(int component, vtkVariantArray* values, double uncertainty,
                                   double prominence) override {
    using Value = typename Stock::ValueType;
    const bool isSimple = std::is_integral_v<Value> && this->GetNumberOfComponents() == 1 && component == 0;
    const std::vector<int> found = isSimple && values ? categoriesIn(view()) : std::vector<int>();
    if (found.empty() || found.back() == kOtherCategory)
      return Stock::GetProminentComponentValues(component, values, uncertainty, prominence);
    values->Initialize();
    values->SetNumberOfComponents(1);
    if (found.size() > this->GetMaxDiscreteValues()) return;
    for (const int value : found) values->InsertNextValue(vtkVariant(static_cast<Value>(value)));
  }

 protected:
  using Ghosts = const unsigned char*;
  // The overloads without ghosts call these.
  bool ComputeScalarRange(double* ranges, Ghosts ghosts, unsigned char skip) override {
    return answer({false, false, ghosts, skip}, ranges);
  }
  bool ComputeVectorRange(double* range, Ghosts ghosts, unsigned char skip) override {
    return answer({true, false, ghosts, skip}, range);
  }
  bool ComputeFiniteScalarRange(double* ranges, Ghosts ghosts, unsigned char skip) override {
    return answer({false, true, ghosts, skip}, ranges);
  }
  bool ComputeFiniteVectorRange(double* range, Ghosts ghosts, unsigned char skip) override {
    return answer({true, true, ghosts, skip}, range);
  }

 private:
  ArrayView view() {
    return ArrayView::of(this->GetPointer(0), this->GetNumberOfTuples(), this->GetNumberOfComponents());
  }

  bool answer(const RangeQuery& query, double* target) {
    cache_.answer(view(), this->GetMTime(), query, target);
    return this->GetNumberOfTuples() > 0;
  }

  RangeCache cache_;
};

template <class Stock>
vtkSmartPointer<Stock> adopt(Array array) {
  vtkSmartPointer<Stock> result = RangedArray<Stock>::make();
  result->SetName(array.column.name.c_str());
  result->SetNumberOfComponents(array.column.components);
  result->SetVoidArray(array.memory.release(), array.count * array.column.components, 0,
                       vtkAbstractArray::VTK_DATA_ARRAY_FREE);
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

template <class Indices>
void addCells(const Frame& frame, vtkPolyData* output) {
  // A vertex a particle: 0, 1, 2... serves as both the offsets and the connectivity.
  const std::size_t owned = frame.count - frame.ghosts;
  const auto offsets = indices<Indices>(owned + 1, [](std::size_t i) { return i; });
  const auto connectivity = RangedArray<Indices>::make();
  connectivity->ShallowCopy(offsets);
  connectivity->dropLast();
  vtkNew<vtkCellArray> vertices;
  vertices->SetData(offsets.Get(), static_cast<Indices*>(connectivity.Get()));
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

void moveToPolyData(Frame frame, vtkPolyData* output) {
  addFields(frame, output);
  const bool small = std::max(frame.count, frame.bonds.size()) < VTK_TYPE_INT32_MAX;
  small ? addCells<vtkTypeInt32Array>(frame, output) : addCells<vtkTypeInt64Array>(frame, output);
  vtkNew<vtkPoints> points;
  points->SetData(adoptAny(std::move(frame.arrays[0])));
  points->GetData()->SetName("Points");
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
