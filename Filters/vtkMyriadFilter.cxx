#include "vtkMyriadFilter.h"

#include "Data/UpstreamCell.h"
#include "Filters/BondedData.h"
#include "Filters/FilterRun.h"

int vtkMyriadFilter::FillInputPortInformation(int, vtkInformation* information) {
  return myriad::FilterRun::acceptParticles(information);
}

int vtkMyriadFilter::RequestData(vtkInformation*, vtkInformationVector** inputs,
                                 vtkInformationVector* outputs) {
  this->Attempt(vtkDataObject::GetData(inputs[0]), vtkPolyData::GetData(outputs),
                [&](const myriad::FilterRun& run, vtkPolyData* particles) { this->Change(run, particles); });
  // Even after an error: the filters downstream must run on all ranks alike.
  return 1;
}

bool vtkMyriadFilter::Attempt(vtkDataObject* input, vtkPolyData* output,
                              const std::function<void(const myriad::FilterRun&, vtkPolyData*)>& change) {
  vtkNew<vtkPolyData> changed;
  const bool isDone = myriad::FilterRun::attempt(this, input, this->Task, this->Warned, [&](auto& run) {
    myriad::copyParticles(run.input, output);
    myriad::followCell(this, output);
    changed->ShallowCopy(output);
    change(run, changed);
  });
  if (isDone) output->ShallowCopy(changed);
  return isDone;
}
