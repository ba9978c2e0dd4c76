#ifndef vtkMyriadParticleStructure_h
#define vtkMyriadParticleStructure_h

#include "vtkMyriadAnalysis.h"

/// Adds `structure`, the kind of lattice about each particle, with a table of their counts.
class VTKMYRIADFILTERS_EXPORT vtkMyriadParticleStructure : public vtkMyriadAnalysis {
 public:
  static vtkMyriadParticleStructure* New();
  vtkTypeMacro(vtkMyriadParticleStructure, vtkMyriadAnalysis);

  enum Methods { COMMON_NEIGHBORS, DIAMOND };

  vtkSetClampMacro(Method, int, COMMON_NEIGHBORS, DIAMOND);
  vtkGetMacro(Method, int);

 protected:
  vtkMyriadParticleStructure() : vtkMyriadAnalysis("identify structures", true) {}

#ifndef __VTK_WRAP__
  void Analyse(myriad::AnalysisRun& run) override;
#endif

 private:
  int Method = COMMON_NEIGHBORS;
};

#endif
