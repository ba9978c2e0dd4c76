#include "vtkMyriadParticleStructure.h"

#include <vtkObjectFactory.h>

#include "Filters/AnalysisRun.h"

vtkStandardNewMacro(vtkMyriadParticleStructure);

void vtkMyriadParticleStructure::Analyse(myriad::AnalysisRun& run) {
  using myriad::LocalAnalysis;
  const LocalAnalysis analysis{this->Method == DIAMOND ? LocalAnalysis::kDiamond
                                                       : LocalAnalysis::kCommonNeighbors};
  const myriad::ArrayView structures = run.add(analysis);
  const std::vector<std::string> names = analysis.valueNames();
  std::vector<std::int64_t> counts(names.size());
  for (std::size_t i = 0; i < structures.count; ++i) counts[structures.wholeAt(i)] += !run.isCopy(i);
  double total = 0;
  for (std::int64_t& count : counts)
    count = static_cast<std::int64_t>(run.ranks.total(count)), total += static_cast<double>(count);
  run.addTextColumn("structure", names);
  run.addColumn("count", names.size(), [&](std::size_t i) { return counts[i]; });
  run.addColumn("fraction", names.size(),
                [&](std::size_t i) { return static_cast<double>(counts[i]) / std::max(total, 1.0); });
}
