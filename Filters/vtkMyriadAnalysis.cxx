#include "vtkMyriadAnalysis.h"

#include <vtkInformation.h>
#include <vtkTable.h>

#include "Data/PointGathering.h"
#include "Filters/AnalysisRun.h"

vtkMyriadAnalysis::vtkMyriadAnalysis(const char* task, bool hasTable) : vtkMyriadTimeFilter(task) {
  this->SetNumberOfOutputPorts(hasTable ? 2 : 1);
}

int vtkMyriadAnalysis::FillOutputPortInformation(int port, vtkInformation* information) {
  information->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkPolyData" : "vtkTable");
  return 1;
}

void vtkMyriadAnalysis::MeasureInput() {
  vtkDataObject* input = this->GetNumberOfInputConnections(0) > 0 ? this->GetInputDataObject(0, 0) : nullptr;
  std::set<std::string> warned;
  this->InputSpacing = 0;
  myriad::FilterRun::attempt(this, input, "measure the particles", warned, [&](const myriad::FilterRun& run) {
    this->InputSpacing = myriad::spacingOf(run.ranks, input);
  });
}

void vtkMyriadAnalysis::Change(const myriad::FilterRun& run, vtkPolyData* particles) {
  myriad::AnalysisRun analysis(run, particles, this->TwoDimensional);
  run.ranks.together([&] { this->Analyse(analysis); });
  if (this->GetNumberOfOutputPorts() > 1) this->GetOutputDataObject(1)->ShallowCopy(analysis.table());
}
