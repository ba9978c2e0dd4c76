#include "vtkMyriadParticleStrain.h"

#include <vtkObjectFactory.h>

#include "Core/Analysis/Deformation.h"
#include "Filters/AnalysisRun.h"

vtkStandardNewMacro(vtkMyriadParticleStrain);

void vtkMyriadParticleStrain::Compare(myriad::AnalysisRun& run, const myriad::Deformation& deformation) {
  using namespace myriad;
  const Buffer<Vec3d>& references = deformation.references;
  Partition partition =
      run.partitionBy(ArrayView::ofVectors(references.data(), references.size()), deformation.referenceCell);
  const Buffer<Strain> strains =
      strainsOf(deformation, partition, cutoffFor(partition, this->Cutoff), run.isFlat(), run.monitor);
  run.addArray("shear_strain", [&](std::size_t i) { return strains[i].shear; });
  run.addArray("volumetric_strain", [&](std::size_t i) { return strains[i].volumetric; });
  run.addArray("d2min", [&](std::size_t i) { return strains[i].d2min; });
}
