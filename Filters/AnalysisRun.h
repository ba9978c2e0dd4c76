#pragma once

#include <vtkNew.h>
#include <vtkTable.h>

#include "Core/Analysis/LocalAnalysis.h"
#include "Filters/FilterRun.h"

class vtkPolyData;

namespace myriad {

/// One frame on its way through an analysis: its particles as Core wants them, and the results as VTK does.
class AnalysisRun : public FilterRun {
 public:
  /// Collective.
  AnalysisRun(const FilterRun& run, vtkPolyData* data, bool isTwoDimensional);

  vtkPolyData* data() const { return data_; }
  ArrayView positions() const { return positions_; }
  const Cell& cell() const { return cell_; }
  /// Whether all particles have one z, along which nothing repeats.
  bool isFlat() const { return isFlat_; }
  bool isCopy(std::size_t row) const { return ghosts_ && (ghosts_[row] & 1) != 0; }

  /// The values of a point array of single numbers, unless a rank with particles lacks it. Collective.
  std::optional<VtkArray> commonArray(const char* name) const;

  /// Shares the particles out by `places`, one for each, which must outlive the result. Collective.
  Partition partitionBy(const ArrayView& places, const Cell& cell) const {
    return {ranks, places, cell, ghosts_};
  }
  Partition partition() const { return partitionBy(positions_, cell_); }

  /// Runs it and adds its array. Collective.
  ArrayView add(const LocalAnalysis& analysis);

  /// A point array of `valueAt(row)`, made on any thread.
  template <class ValueAt>
  void addArray(const std::string& name, const ValueAt& valueAt) {
    using T = decltype(valueAt(0));
    auto* values = static_cast<T*>(newPointArray(name, typeOf<T>(), componentsOf<T>));
#pragma omp parallel for
    for (std::size_t row = 0; row < positions_.count; ++row) values[row] = valueAt(row);
  }

  /// A column of `rows` values on the first rank, and of none on the others.
  template <class ValueAt>
  void addColumn(const std::string& name, std::size_t rows, const ValueAt& valueAt) {
    using T = decltype(valueAt(0));
    rows = ranks.self() == 0 ? rows : 0;
    auto* values = static_cast<T*>(newColumn(name, typeOf<T>(), componentsOf<T>, rows));
    for (std::size_t row = 0; row < rows; ++row) values[row] = valueAt(row);
  }
  void addTextColumn(const std::string& name, const std::vector<std::string>& texts);

  vtkTable* table() const { return table_; }

 private:
  template <class T>
  static constexpr int componentsOf = std::is_arithmetic_v<T> ? 1 : 3;
  template <class T>
  static constexpr ValueType typeOf() {
    if constexpr (std::is_arithmetic_v<T>) {
      return valueTypeOf<T>();
    } else {
      return valueTypeOf<decltype(T::x)>();
    }
  }

  void* newPointArray(const std::string& name, ValueType type, int components);
  void* newColumn(const std::string& name, ValueType type, int components, std::size_t rows);

  vtkPolyData* data_;
  VtkArray points_;
  ArrayView positions_;
  Cell cell_;
  const std::uint8_t* ghosts_;
  bool isFlat_;
  vtkNew<vtkTable> table_;
};

}  // namespace myriad
