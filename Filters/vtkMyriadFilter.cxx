#include "vtkMyriadFilter.h"

#include "Data/UpstreamCell.h"
#include "Filters/BondedData.h"
#include "Filters/FilterRun.h"

int vtkMyriadFilter::FillInputPortInformation(int, vtkInformation* information) {
  return myriad::FilterRun::acceptParticles(information);
}

int vtkMyriadFilter::RequestData(vtkInformation*, vtkInformationVector** inputs,
                                 vtkInformationVector* outputs) {
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  vtkNew<vtkPolyData> changed;
  const auto work = [&](const myriad::FilterRun& run) {
    myriad::copyParticles(run.input, output);
    myriad::followCell(this, output);
    changed->ShallowCopy(output);
    this->Change(run, changed);
  };
  if (myriad::FilterRun::attempt(this, vtkDataObject::GetData(inputs[0]), this->Task, this->Warned, work))
    output->ShallowCopy(changed);
  // Even after an error: the filters downstream must run on all ranks alike.
  return 1;
}
