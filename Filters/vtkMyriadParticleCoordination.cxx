#include "vtkMyriadParticleCoordination.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>

#include "Core/Analysis/Coordination.h"
#include "Core/Base/Categories.h"
#include "Core/Base/Elements.h"
#include "Core/Base/GlobalMeasures.h"
#include "Filters/AnalysisRun.h"

namespace myriad {
namespace {

/// The types or elements of all ranks, in rising order.
struct Species {
  VtkArray array;
  std::vector<std::uint8_t> kinds;  ///< by value
  std::vector<std::string> names;

  std::uint8_t kindOf(std::size_t row) const { return kinds[static_cast<int>(array.view.at(row))]; }
};

std::string nameOfValue(const AnalysisRun& run, const std::string& array, int value) {
  auto* names =
      vtkStringArray::SafeDownCast(run.data()->GetFieldData()->GetAbstractArray((array + "_names").c_str()));
  const std::string own = array == "element"                            ? std::string(symbolOf(value))
                          : names && value < names->GetNumberOfValues() ? std::string(names->GetValue(value))
                                                                        : "";
  const std::string name = run.ranks.firstText(own);
  return name.empty() ? std::to_string(value) : name;
}

/// A force field may have too many types for a chart, and its elements serve then.
Species speciesOf(const AnalysisRun& run) {
  constexpr std::size_t kMost = 16;
  bool areTooMany = false;
  for (const char* name : {"type", "element"}) {
    const std::optional<VtkArray> array = run.commonArray(name);
    if (!array) continue;
    const std::vector<int> listed =
        run.ranks.gatherAll(array->view ? categoriesIn(array->view) : std::vector<int>());
    const std::set<int> values(listed.begin(), listed.end());
    if (values.size() > kMost || values.count(kOtherCategory) > 0) {
      areTooMany = true;
      continue;
    }
    Species species{*array, std::vector<std::uint8_t>(kOtherCategory + 1), {}};
    for (const int value : values) {
      species.kinds[value] = static_cast<std::uint8_t>(species.names.size());
      const std::string label = nameOfValue(run, name, value);
      const bool isTaken = std::count(species.names.begin(), species.names.end(), label) > 0;
      species.names.push_back(isTaken ? label + std::to_string(value) : label);
    }
    return species;
  }
  if (areTooMany)
    run.monitor.warn(
        "The table has only the total: pairs are listed for at most 16 types, numbered from 0 to 1023.");
  return {};
}

/// Of the cell, or else of the particles' box. An area if they are flat.
double volumeOf(const AnalysisRun& run) {
  const auto& [a, b, c] = run.cell().vectors;
  const double ofCell = run.isFlat() ? length(cross(a, b)) : std::abs(dot(a, cross(b, c)));
  if (ofCell > 0) return ofCell;
  const Box box = globalBounds(run.ranks, run.positions());
  return box.empty() ? 0 : box.size().x * box.size().y * (run.isFlat() ? 1 : box.size().z);
}

}  // namespace
}  // namespace myriad

vtkStandardNewMacro(vtkMyriadParticleCoordination);

void vtkMyriadParticleCoordination::Analyse(myriad::AnalysisRun& run) {
  using namespace myriad;
  constexpr int kMostBins = 10000;
  if (this->Bins < 1 || this->Bins > kMostBins)
    throw std::runtime_error("Bins must be from 1 to " + std::to_string(kMostBins));
  Partition partition = run.partition();
  const double cutoff = cutoffFor(partition, this->Cutoff);
  partition.setHalo(cutoff);
  const Species species = speciesOf(run);
  const int count = static_cast<int>(species.names.size());
  const auto kinds =
      count > 1 ? partition.fetch([&](std::size_t i) { return species.kindOf(i); }) : Buffer<std::uint8_t>();
  PairCounts pairs(kinds.data(), std::max(count, 1), this->Bins);
  const auto neighbors =
      partition.giveBack(countNeighbors(partition.part(), run.cell(), cutoff, &pairs, run.monitor));
  pairs.sumOver(run.ranks);
  run.addArray("coordination", [&](std::size_t i) { return neighbors[i]; });

  const double volume = volumeOf(run);
  const auto addCurve = [&](const std::string& name, std::optional<std::pair<int, int>> between) {
    const std::vector<double> values = pairs.distribution(cutoff, volume, run.isFlat(), between);
    run.addColumn(name, values.size(), [&](std::size_t i) { return values[i]; });
  };
  run.addColumn("r", this->Bins,
                [&](std::size_t i) { return (static_cast<double>(i) + 0.5) * cutoff / this->Bins; });
  addCurve("g", std::nullopt);
  for (int a = 0; a < count; ++a) {
    for (int b = a; b < count; ++b)
      addCurve("g " + species.names[a] + "-" + species.names[b], std::pair(a, b));
  }
}
