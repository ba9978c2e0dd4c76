#ifndef vtkMyriadParticleStrain_h
#define vtkMyriadParticleStrain_h

#include "vtkMyriadComparison.h"

/// Adds `shear_strain`, `volumetric_strain` and `d2min`.
class VTKMYRIADFILTERS_EXPORT vtkMyriadParticleStrain : public vtkMyriadComparison {
 public:
  static vtkMyriadParticleStrain* New();
  vtkTypeMacro(vtkMyriadParticleStrain, vtkMyriadComparison);

 protected:
  vtkMyriadParticleStrain() : vtkMyriadComparison("compute strains") {}

#ifndef __VTK_WRAP__
  void Compare(myriad::AnalysisRun& run, const myriad::Deformation& deformation) override;
#endif
};

#endif
