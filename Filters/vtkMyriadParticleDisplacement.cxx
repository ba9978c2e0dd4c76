#include "vtkMyriadParticleDisplacement.h"

#include <vtkObjectFactory.h>

#include "Core/Analysis/Deformation.h"
#include "Filters/AnalysisRun.h"

vtkStandardNewMacro(vtkMyriadParticleDisplacement);

void vtkMyriadParticleDisplacement::Compare(myriad::AnalysisRun& run,
                                            const myriad::Deformation& deformation) {
  const myriad::Buffer<myriad::Vec3f> vectors = displacementsOf(deformation);
  run.addArray("displacement", [&](std::size_t i) { return vectors[i]; });
}
