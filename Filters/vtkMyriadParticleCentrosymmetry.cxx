#include "vtkMyriadParticleCentrosymmetry.h"

#include <vtkObjectFactory.h>

#include "Filters/AnalysisRun.h"

vtkStandardNewMacro(vtkMyriadParticleCentrosymmetry);

void vtkMyriadParticleCentrosymmetry::Analyse(myriad::AnalysisRun& run) {
  run.add({myriad::LocalAnalysis::kCentrosymmetry, this->Neighbors});
}
