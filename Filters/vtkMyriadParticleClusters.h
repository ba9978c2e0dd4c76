#ifndef vtkMyriadParticleClusters_h
#define vtkMyriadParticleClusters_h

#include "vtkMyriadAnalysis.h"

/// Adds `cluster` and `cluster_size`, with a table of the clusters.
class VTKMYRIADFILTERS_EXPORT vtkMyriadParticleClusters : public vtkMyriadAnalysis {
 public:
  static vtkMyriadParticleClusters* New();
  vtkTypeMacro(vtkMyriadParticleClusters, vtkMyriadAnalysis);

 protected:
  vtkMyriadParticleClusters() : vtkMyriadAnalysis("find clusters", true) {}

#ifndef __VTK_WRAP__
  void Analyse(myriad::AnalysisRun& run) override;
#endif
};

#endif
