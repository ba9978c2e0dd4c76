#include "vtkMyriadWriter.h"

#include <vtkCommand.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "Core/Base/Text.h"
#include "Data/Parallel/Controller.h"
#include "Data/Progress.h"
#include "Readers/TrajectoryFile.h"
#include "vtkMyriadReader.h"

namespace {

using WriterPipeline = vtkStreamingDemandDrivenPipeline;

const myriad::OutputFormat& OutputFormatOf(const std::string& path) {
  const std::string extension = myriad::lowerCase(path.substr(path.rfind('.') + 1));
  std::string known;
  for (const myriad::OutputFormat* format : myriad::outputFormats()) {
    const myriad::Words own = myriad::splitWords(format->extensions);
    if (std::count(own.begin(), own.end(), extension) > 0) return *format;
    known += std::string(" ") + format->extensions;
  }
  throw std::runtime_error("the name must end in one of" + known);
}

/// All that feeds the writer. While this lives it hears their errors, since a filter that fails passes its
/// input on.
class Upstream {
 public:
  explicit Upstream(vtkAlgorithm* writer) { this->WatchInputsOf(writer); }
  Upstream(const Upstream&) = delete;
  ~Upstream() {
    for (const auto& [algorithm, tag] : this->Observers) algorithm->RemoveObserver(tag);
  }

  bool Reads(const std::string& path) const {
    return std::any_of(this->Observers.begin(), this->Observers.end(), [&](const auto& entry) {
      auto* reader = vtkMyriadReader::SafeDownCast(entry.first);
      return reader && reader->Reads(path.c_str());
    });
  }

  void ThrowAnyError() const {
    if (!this->Error.empty()) throw std::runtime_error(this->Error);
  }

 private:
  void WatchInputsOf(vtkAlgorithm* consumer) {
    for (int port = 0; port < consumer->GetNumberOfInputPorts(); ++port) {
      for (int i = 0; i < consumer->GetNumberOfInputConnections(port); ++i) {
        vtkAlgorithm* producer = consumer->GetInputAlgorithm(port, i);
        if (this->Observers.count(producer)) continue;
        this->Observers[producer] = producer->AddObserver(vtkCommand::ErrorEvent, this, &Upstream::Hear);
        this->WatchInputsOf(producer);
      }
    }
  }

  /// VTK puts its source line and the object's address before the cause.
  void Hear(vtkObject*, unsigned long, void* message) {
    const std::string_view text = message ? static_cast<const char*>(message) : "an input has failed";
    const std::size_t start = text.find("): ");
    if (this->Error.empty()) this->Error = myriad::trimmed(text.substr(start == text.npos ? 0 : start + 3));
  }

  std::map<vtkAlgorithm*, unsigned long> Observers;
  std::string Error;
};

/// This rank's piece of the writer's input, at `time` or else at the time last asked for.
vtkDataObject* UpdatedInput(vtkAlgorithm* writer, const myriad::Ranks& ranks, std::optional<double> time) {
  int port = 0;
  vtkAlgorithm* producer = writer->GetInputAlgorithm(0, 0, port);
  vtkInformation* request = writer->GetInputInformation();
  request->Set(WriterPipeline::UPDATE_PIECE_NUMBER(), ranks.self());
  request->Set(WriterPipeline::UPDATE_NUMBER_OF_PIECES(), ranks.count());
  if (time) request->Set(WriterPipeline::UPDATE_TIME_STEP(), *time);
  producer->Update(port);
  return producer->GetOutputDataObject(port);
}

}  // namespace

vtkStandardNewMacro(vtkMyriadWriter);

vtkMyriadWriter::vtkMyriadWriter() { this->SetNumberOfInputPorts(1); }

int vtkMyriadWriter::FillInputPortInformation(int, vtkInformation* information) {
  information->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  information->Append(INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkMyriadWriter::Write() {
  const myriad::Ranks ranks = myriad::allRanks();
  std::set<std::string> warnings;
  const myriad::Monitor monitor{myriad::progressOf(this),
                                [&](const std::string& text) { warnings.insert(text); }};
  const auto write = [&] {
    if (this->GetNumberOfInputConnections(0) == 0) throw std::runtime_error("there is no input");
    this->GetInputAlgorithm()->UpdateInformation();
    Upstream upstream(this);
    if (upstream.Reads(this->FileName)) throw std::runtime_error("it is also an input");
    vtkInformation* input = this->GetInputInformation();
    std::vector<std::optional<double>> times(this->Times.begin(), this->Times.end());
    if (const double* steps = input->Get(WriterPipeline::TIME_STEPS());
        steps && times.empty() && this->WriteTimeSteps)
      times.assign(steps, steps + input->Length(WriterPipeline::TIME_STEPS()));
    if (times.empty()) times.emplace_back();
    myriad::TrajectoryFile file(this->FileName, OutputFormatOf(this->FileName), ranks, monitor.onWarning);
    for (std::size_t i = 0; i < times.size(); ++i) {
      monitor.progress(1.0 * i / times.size());
      ranks.any(false);  // so that no rank enters the pipeline's own exchanges after another has failed
      vtkDataObject* data = UpdatedInput(this, ranks, times[i]);
      upstream.ThrowAnyError();
      file.addFrame(data);
    }
    file.finish();
  };
  try {
    ranks.together(write);
  } catch (const std::exception& error) {
    const std::string cause = myriad::causeOf(error);
    if (ranks.self() == 0)
      vtkErrorMacro(<< (myriad::startsWith(cause, "cannot write")
                            ? cause
                            : "cannot write " + this->FileName + ": " + cause));
    return 0;
  }
  for (const std::string& warning : warnings) {
    if (ranks.self() == 0) vtkWarningMacro(<< this->FileName << ": " << warning);
  }
  return 1;
}

void vtkMyriadWriter::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->FileName << "\n";
  os << indent << "WriteTimeSteps: " << this->WriteTimeSteps << "\n";
}
