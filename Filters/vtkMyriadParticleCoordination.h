#ifndef vtkMyriadParticleCoordination_h
#define vtkMyriadParticleCoordination_h

#include "vtkMyriadAnalysis.h"

/// Adds `coordination`, the number of neighbours, with a table of the radial distribution function.
class VTKMYRIADFILTERS_EXPORT vtkMyriadParticleCoordination : public vtkMyriadAnalysis {
 public:
  static vtkMyriadParticleCoordination* New();
  vtkTypeMacro(vtkMyriadParticleCoordination, vtkMyriadAnalysis);

  vtkSetMacro(Bins, int);
  vtkGetMacro(Bins, int);

 protected:
  vtkMyriadParticleCoordination() : vtkMyriadAnalysis("count neighbours", true) {}

#ifndef __VTK_WRAP__
  void Analyse(myriad::AnalysisRun& run) override;
#endif

 private:
  int Bins = 200;
};

#endif
