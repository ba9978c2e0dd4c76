#ifndef vtkMyriadParticleDisplacement_h
#define vtkMyriadParticleDisplacement_h

#include "vtkMyriadComparison.h"

/// Adds the vector `displacement`.
class VTKMYRIADFILTERS_EXPORT vtkMyriadParticleDisplacement : public vtkMyriadComparison {
 public:
  static vtkMyriadParticleDisplacement* New();
  vtkTypeMacro(vtkMyriadParticleDisplacement, vtkMyriadComparison);

 protected:
  vtkMyriadParticleDisplacement() : vtkMyriadComparison("compute displacements") {}

#ifndef __VTK_WRAP__
  void Compare(myriad::AnalysisRun& run, const myriad::Deformation& deformation) override;
#endif
};

#endif
