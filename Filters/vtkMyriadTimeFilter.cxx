#include "vtkMyriadTimeFilter.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

using TimePipeline = vtkStreamingDemandDrivenPipeline;

int vtkMyriadTimeFilter::RequestInformation(vtkInformation*, vtkInformationVector** inputs,
                                            vtkInformationVector*) {
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  const double* first = input->Get(TimePipeline::TIME_STEPS());
  const std::vector<double> times(first, first + (first ? input->Length(TimePipeline::TIME_STEPS()) : 0));
  auto* upstream = vtkDemandDrivenPipeline::SafeDownCast(this->GetInputExecutive(0, 0));
  const vtkMTimeType stamp = upstream ? upstream->GetPipelineMTime() : this->GetMTime();
  if (stamp != this->InputStamp || times != this->Times) this->Forget();
  this->InputStamp = stamp, this->Times = times;
  return 1;
}

int vtkMyriadTimeFilter::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                             vtkInformationVector* outputs) {
  vtkInformation* output =
      outputs->GetInformationObject(std::max(request->Get(TimePipeline::FROM_OUTPUT_PORT()), 0));
  const std::vector<double>& times = this->Times;
  this->Frame = 0;
  if (times.empty()) return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
  this->Time = output->Has(TimePipeline::UPDATE_TIME_STEP()) ? output->Get(TimePipeline::UPDATE_TIME_STEP())
                                                             : times[0];
  this->Frame = std::upper_bound(times.begin() + 1, times.end(), this->Time) - times.begin() - 1;
  std::optional<std::size_t> frame = this->FrameToSee();
  if (!frame) frame = this->FrameToChange();
  const double time = frame ? times[*frame] : this->Time;
  inputs[0]->GetInformationObject(0)->Set(TimePipeline::UPDATE_TIME_STEP(), time);
  return this->Superclass::RequestUpdateExtent(request, inputs, outputs);
}

int vtkMyriadTimeFilter::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                     vtkInformationVector* outputs) {
  request->Remove(TimePipeline::CONTINUE_EXECUTING());
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  if (const std::optional<std::size_t> frame = this->FrameToSee()) {
    const auto see = [&](const myriad::FilterRun& run, vtkPolyData* particles) {
      this->See(run, particles, *frame);
    };
    if (this->Attempt(vtkDataObject::GetData(inputs[0]), output, see)) {
      request->Set(TimePipeline::CONTINUE_EXECUTING(), 1);
    } else {
      this->Forget();
      output->Initialize();  // it would be of another time
    }
  } else {
    this->Superclass::RequestData(request, inputs, outputs);
  }
  for (int port = 0; !this->Times.empty() && port < this->GetNumberOfOutputPorts(); ++port)
    vtkDataObject::GetData(outputs, port)->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), this->Time);
  return 1;
}
