#ifndef vtkMyriadParticleCentrosymmetry_h
#define vtkMyriadParticleCentrosymmetry_h

#include "vtkMyriadAnalysis.h"

/// Adds `centrosymmetry`, which is 0 where each neighbour has another opposite it.
class VTKMYRIADFILTERS_EXPORT vtkMyriadParticleCentrosymmetry : public vtkMyriadAnalysis {
 public:
  static vtkMyriadParticleCentrosymmetry* New();
  vtkTypeMacro(vtkMyriadParticleCentrosymmetry, vtkMyriadAnalysis);

  /// An even number: 12 for fcc, 8 for bcc.
  vtkSetMacro(Neighbors, int);
  vtkGetMacro(Neighbors, int);

 protected:
  vtkMyriadParticleCentrosymmetry() : vtkMyriadAnalysis("compute centrosymmetry", false) {}

#ifndef __VTK_WRAP__
  void Analyse(myriad::AnalysisRun& run) override;
#endif

 private:
  int Neighbors = 12;
};

#endif
