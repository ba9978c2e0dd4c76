#include "vtkMyriadParticleClusters.h"

#include <vtkObjectFactory.h>

#include "Core/Analysis/Clusters.h"
#include "Filters/AnalysisRun.h"

vtkStandardNewMacro(vtkMyriadParticleClusters);

void vtkMyriadParticleClusters::Analyse(myriad::AnalysisRun& run) {
  using namespace myriad;
  Partition partition = run.partition();
  const std::optional<VtkArray> masses = run.commonArray("mass");
  const Clusters found = findClusters(partition, cutoffFor(partition, this->Cutoff),
                                      masses ? std::optional(masses->view) : std::nullopt, run.monitor);
  run.addArray("cluster", [&](std::size_t i) { return found.numbers[i]; });
  run.addArray("cluster_size", [&](std::size_t i) { return found.sizes[i]; });
  const std::vector<Cluster>& table = found.table;
  run.addColumn("cluster", table.size(), [](std::size_t i) { return static_cast<std::int64_t>(i + 1); });
  run.addColumn("size", table.size(), [&](std::size_t i) { return table[i].size; });
  run.addColumn("center", table.size(), [&](std::size_t i) { return table[i].centre; });
  run.addColumn("radius_of_gyration", table.size(), [&](std::size_t i) { return table[i].radiusOfGyration; });
  run.addColumn("endless", table.size(),
                [&](std::size_t i) { return static_cast<std::int32_t>(table[i].isEndless); });
}
