#include "Filters/AnalysisRun.h"

#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>

#include "Data/Particles.h"
#include "Data/RangedArray.h"
#include "Filters/FilterInput.h"

namespace myriad {
namespace {

bool haveOneHeight(const Ranks& ranks, const ArrayView& positions) {
  Box heights;
  for (std::size_t i = 0; i < positions.count && !(heights.size().z > 0); ++i) {
    if (std::isfinite(positions.at(i, 2))) heights.add(Vec3d{0, 0, positions.at(i, 2)});
  }
  return !(ranks.unite(heights).size().z > 0);
}

vtkSmartPointer<vtkStringArray> textArrayOf(const std::string& name, const std::vector<std::string>& texts) {
  auto array = vtkSmartPointer<vtkStringArray>::New();
  array->SetName(name.c_str());
  for (const std::string& text : texts) array->InsertNextValue(text);
  return array;
}

}  // namespace

AnalysisRun::AnalysisRun(const FilterRun& run, vtkPolyData* data, bool isTwoDimensional)
    : FilterRun(run),
      data_(data),
      points_(positionsOf(data)),
      positions_(points_.view.first(Particles::of(data)->positions().count)),
      cell_(commonCell(data)),
      ghosts_(Duplicates(data).flags()),
      isFlat_(haveOneHeight(ranks, positions_)) {
  if (isTwoDimensional && !isFlat_)
    throw std::runtime_error("TwoDimensional is on, but the particles differ in z");
  if (isTwoDimensional) cell_.periodic[2] = false;
  const bool looksLikeLammps2d =
      isFlat_ && cell_.repeatsAlong(2) && cell_.origin.z == -cell_.vectors[2].z / 2;
  if (looksLikeLammps2d && ranks.total(positions_.count) > 3)
    monitor.warn(
        "The particles lie in one plane, but have periodic images along z. If the simulation is "
        "two-dimensional, set TwoDimensional.");
  isFlat_ = isFlat_ && !cell_.repeatsAlong(2);
}

std::optional<VtkArray> AnalysisRun::commonArray(const char* name) const {
  const VtkArray array(data_->GetPointData()->GetArray(name));
  const bool isLacking =
      positions_.count > 0 && (array.view.count < positions_.count || array.view.components != 1);
  return ranks.any(isLacking) ? std::nullopt : std::optional(array);
}

ArrayView AnalysisRun::add(const LocalAnalysis& analysis) {
  Partition parts = partition();
  void* values = newPointArray(analysis.name(), analysis.type(), 1);
  analysis.run(parts, values, monitor);
  if (!analysis.valueNames().empty())
    data_->GetFieldData()->AddArray(textArrayOf(analysis.name() + "_names", analysis.valueNames()));
  return {values, analysis.type(), positions_.count};
}

void AnalysisRun::addTextColumn(const std::string& name, const std::vector<std::string>& texts) {
  table_->AddColumn(textArrayOf(name, ranks.self() == 0 ? texts : std::vector<std::string>()));
}

void* AnalysisRun::newPointArray(const std::string& name, ValueType type, int components) {
  const auto array = newArray(type, components, positions_.count);
  array->SetName(name.c_str());
  data_->GetPointData()->AddArray(array);
  data_->GetFieldData()->RemoveArray((name + "_names").c_str());
  return array->GetVoidPointer(0);
}

void* AnalysisRun::newColumn(const std::string& name, ValueType type, int components, std::size_t rows) {
  const auto array = newArray(type, components, rows);
  array->SetName(name.c_str());
  table_->AddColumn(array);
  return array->GetVoidPointer(0);
}

}  // namespace myriad
