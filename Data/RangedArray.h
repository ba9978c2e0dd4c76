#pragma once

#include <vtkVariantArray.h>

#include <tuple>
#include <utility>

#include "Core/Base/ArrayRanges.h"
#include "Core/Base/ArraySummary.h"
#include "Core/Base/Categories.h"
#include "Core/Base/LargeBlocks.h"
#include "Data/VtkData.h"

namespace myriad {

/// Remembers an array's ranges until it changes.
class RangeCache {
 public:
  void take(ArrayView view, vtkMTimeType time, ArraySummary summary) {
    state_ = {time, view.data, view.count, view.components};
    known_ = {std::move(summary.components), std::move(summary.magnitude)};
  }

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

class SummarizedArray {
 public:
  /// Holds until the array changes.
  virtual void takeSummary(ArraySummary summary) = 0;

 protected:
  ~SummarizedArray() = default;
};

/// A stock array whose ranges and distinct values come from one optimised, parallel pass. It keeps the stock
/// class's name and `NewInstance`, so filters cannot tell the difference.
template <class Stock>
class RangedArray final : public Stock, public SummarizedArray {
 public:
  static vtkSmartPointer<RangedArray> make() {
    auto* array = new RangedArray;
    array->InitializeObjectBase();
    return vtkSmartPointer<RangedArray>::Take(array);
  }

  void takeSummary(ArraySummary summary) override {
    cache_.take(view(), this->GetMTime(), std::move(summary));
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

/// Hands an array `count` values from `allocateLarge`.
inline void giveMemoryTo(vtkDataArray* array, void* memory, std::size_t count) {
  array->SetVoidArray(memory, static_cast<vtkIdType>(count), 0,
                      vtkAbstractArray::VTK_DATA_ARRAY_USER_DEFINED);
  array->SetArrayFreeFunction(giveBackBlock);
}

/// An array whose values are not set. Those of the usual types are `RangedArray`s. Throws `std::bad_alloc`.
VTKMYRIADDATA_EXPORT vtkSmartPointer<vtkDataArray> newArray(int vtkType, int components, std::size_t tuples);
VTKMYRIADDATA_EXPORT vtkSmartPointer<vtkDataArray> newArray(ValueType type, int components,
                                                            std::size_t tuples);

/// A real array of the same name and shape, in which `fill(i, tuple)` makes each tuple, on any thread.
template <class Fill>
vtkSmartPointer<vtkDataArray> mappedArray(const VtkArray& model, const Fill& fill) {
  const ArrayView& view = model.view;
  auto array = newArray(view.type, view.components, view.count);
  array->SetName(model.owner->GetName());
  array->CopyComponentNames(model.owner);
  view.visitReal([&](auto* given) {
    auto* values = static_cast<std::decay_t<decltype(*given)>*>(array->GetVoidPointer(0));
#pragma omp parallel
    {
      std::vector<double> tuple(view.components);
#pragma omp for
      for (std::size_t i = 0; i < view.count; ++i) {
        fill(i, tuple.data());
        for (int c = 0; c < view.components; ++c) values[i * view.components + c] = tuple[c];
      }
    }
  });
  return array;
}

}  // namespace myriad
