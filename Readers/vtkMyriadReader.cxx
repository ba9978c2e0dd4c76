#include "vtkMyriadReader.h"

#include <vtkDataArraySelection.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <numeric>
#include <utility>

#include "Data/Parallel/Controller.h"
#include "Data/Progress.h"
#include "Data/UpstreamCell.h"
#include "Readers/FrameToPolyData.h"
#include "Readers/Frames/FrameLoader.h"
#include "Readers/Frames/FullestFrame.h"
#include "Readers/Frames/Open.h"
#include "Readers/StoreOutput.h"

namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

/// The last frame at or before `time`. Times come back rounded from state files and from Python.
std::size_t FrameAt(const std::vector<double>& times, double time) {
  const std::size_t after = std::upper_bound(times.begin(), times.end(), time) - times.begin();
  if (after == 0) return 0;
  const bool nearlyNext =
      after < times.size() && times[after] - time < 1e-4 * (times[after] - times[after - 1]);
  return nearlyNext ? after : after - 1;
}

std::string Setting(const char* text) { return text && std::string(text) != "Auto" ? text : ""; }

}  // namespace

struct vtkMyriadReader::vtkInternals {
  std::vector<std::string> FileNames;
  myriad::OpenOptions Options;
  std::string FoundTopology;
  bool IsStale = true;
  myriad::Ranks World = myriad::allRanks();

  myriad::TrajectoryPtr Trajectory;
  myriad::FrameLoader Loader;
  vtkSmartPointer<vtkCellArray> Vertices;
  myriad::StoreOutput Store;
  myriad::FullestFrame Fullest;
  myriad::Prefetch Ahead;
  std::optional<std::size_t> LastFrame;
  std::vector<double> Times;
  // Opening reports nothing until data is asked for: ParaView opens a file as soon as it has the name, before
  // the settings that may resolve its problems.
  std::string OpenError;
  std::vector<std::string> OpenWarnings;

  template <class T>
  void Change(vtkObject* reader, T& setting, const T& value) {
    if (setting == value) return;
    setting = value;
    this->IsStale = true;
    reader->Modified();
  }

  std::optional<myriad::Cell> CellAt(double time) const try {
    if (!this->Trajectory) return std::nullopt;
    const std::size_t frame = FrameAt(this->Times, time), next = std::min(frame + 1, this->Times.size() - 1);
    const std::optional<myriad::Cell> from = this->Trajectory->header(frame).cell,
                                      to = this->Trajectory->header(next).cell;
    if (!from || !to || next == frame) return from;
    return from->towards(*to,
                         std::max(time - this->Times[frame], 0.0) / (this->Times[next] - this->Times[frame]));
  } catch (const std::exception&) {
    return std::nullopt;  // reading the frame has reported it
  }

  /// While a frame is drawn, the disk fetches the one that a steady playback will ask for next. A piece takes
  /// about its share of it.
  void ReadAheadOf(std::size_t frame, const myriad::LoadOptions& options) {
    const std::optional<std::size_t> last = std::exchange(this->LastFrame, frame);
    const std::size_t next = last ? 2 * frame - *last : frame + 1;
    if (next == frame || next >= this->Times.size()) return;
    std::vector<myriad::FileSpan> spans = this->Trajectory->spansOf(next);
    for (myriad::FileSpan& span : spans) {
      span.bytes = span.bytes / options.pieces + 1;
      span.offset += span.bytes * options.piece;
    }
    this->Ahead.start(std::move(spans));
  }

  std::string Explain(const std::exception& error) const {
    const std::string file = this->FileNames.empty() ? "" : this->FileNames[0] + ": ";
    const bool namesFile =
        dynamic_cast<const myriad::ReadError*>(&error) || dynamic_cast<const myriad::StoreError*>(&error);
    return (namesFile ? "" : file) + myriad::causeOf(error);
  }
};

vtkStandardNewMacro(vtkMyriadReader);

vtkMyriadReader::vtkMyriadReader() : Internals(new vtkInternals) {
  this->SetNumberOfInputPorts(0);
  myriad::offerCells(this, [this](double time) { return this->Internals->CellAt(time); });
}

vtkMyriadReader::~vtkMyriadReader() = default;

void vtkMyriadReader::AddFileName(const char* name) {
  if (!name || !*name) return;
  this->Internals->FileNames.emplace_back(name);
  this->Internals->IsStale = true;
  this->Modified();
}

void vtkMyriadReader::RemoveAllFileNames() { this->Internals->Change(this, this->Internals->FileNames, {}); }

void vtkMyriadReader::SetFormat(const char* format) {
  this->Internals->Change(this, this->Internals->Options.format, Setting(format));
}

void vtkMyriadReader::SetTopologyFile(const char* name) {
  this->Internals->Change(this, this->Internals->Options.topologyFile, std::string(name ? name : ""));
}

void vtkMyriadReader::SetFindTopology(bool find) {
  this->Internals->Change(this, this->Internals->Options.findsTopology, find);
}

void vtkMyriadReader::SetBondColumns(const char* names) {
  this->Internals->Change(this, this->Internals->Options.bondColumns, Setting(names));
}

void vtkMyriadReader::SetAtomStyle(const char* style) {
  this->Internals->Change(this, this->Internals->Options.atomStyle, Setting(style));
}

void vtkMyriadReader::SetDumpColumns(const char* names) {
  this->Internals->Change(this, this->Internals->Options.dumpColumns, Setting(names));
}

void vtkMyriadReader::SetUnwrap(bool unwrap) {
  this->Internals->Change(this, this->Internals->Options.unwrap, unwrap);
}

vtkDataArraySelection* vtkMyriadReader::GetPointDataArraySelection() { return this->PointDataArraySelection; }

int vtkMyriadReader::CanReadFile(const char* name) { return name && myriad::canRead(name); }

bool vtkMyriadReader::NamesFiles(const char* name) { return name && myriad::namesFiles(name); }

bool vtkMyriadReader::Reads(const char* name) {
  const auto isIt = [&](const std::string& own) { return name && myriad::standsFor(own, name); };
  const vtkInternals& state = *this->Internals;
  return isIt(state.Options.topologyFile) || isIt(state.FoundTopology) ||
         std::any_of(state.FileNames.begin(), state.FileNames.end(), isIt);
}

vtkMTimeType vtkMyriadReader::GetMTime() {
  return std::max(this->Superclass::GetMTime(), this->PointDataArraySelection->GetMTime());
}

void vtkMyriadReader::Open() {
  vtkInternals& state = *this->Internals;
  state.IsStale = false;
  state.Trajectory.reset();
  state.Loader = {};
  state.Vertices = nullptr;
  state.FoundTopology.clear();
  state.Options.onTopologyFound = [&state](const std::string& path) { state.FoundTopology = path; };
  state.Fullest = {};
  state.Store.reset();
  state.Times.clear();
  state.OpenWarnings.clear();
  this->AbortExecute = 0;
  if (state.FileNames.empty()) return;
  const myriad::Monitor monitor{myriad::progressOf(this),
                                [&](const std::string& message) { state.OpenWarnings.push_back(message); }};
  try {
    myriad::TrajectoryPtr trajectory = myriad::openTrajectory(state.FileNames, state.Options, monitor);
    for (const myriad::Column& column : trajectory->header(0).columns) {
      if (column.name != myriad::kPosition) this->PointDataArraySelection->AddArray(column.name.c_str());
    }
    state.Times = myriad::frameTimes(*trajectory);
    state.Trajectory = std::move(trajectory);
  } catch (const myriad::Aborted&) {
    state.IsStale = true;
    state.OpenError = state.FileNames[0] + ": opening was aborted; use Reload Files";
  } catch (const std::exception& error) {
    state.OpenError = state.Explain(error);
  }
}

int vtkMyriadReader::RequestInformation(vtkInformation*, vtkInformationVector**,
                                        vtkInformationVector* outputs) {
  if (this->Internals->IsStale) this->Open();
  vtkInformation* info = outputs->GetInformationObject(0);
  info->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  info->Remove(Pipeline::TIME_STEPS());
  info->Remove(Pipeline::TIME_RANGE());
  const std::vector<double>& times = this->Internals->Times;
  // A lone structure without a time of its own stays out of the animation.
  if (times.size() > 1 || (times.size() == 1 && (this->Internals->Trajectory->stamps()[0].time ||
                                                 this->Internals->Trajectory->stamps()[0].step))) {
    const double range[2] = {times.front(), times.back()};
    info->Set(Pipeline::TIME_STEPS(), times.data(), static_cast<int>(times.size()));
    info->Set(Pipeline::TIME_RANGE(), range, 2);
  }
  return 1;
}

void vtkMyriadReader::Load(vtkInformation* request, myriad::LoadOptions options, vtkPolyData* output) {
  vtkInternals& state = *this->Internals;
  options.sortById = this->SortById;
  const auto warn = [this](const std::string& message) {
    if (this->Internals->World.self() == 0) vtkWarningMacro(<< message);
  };
  options.monitor = {myriad::progressOf(this), warn};
  for (const std::string& warning : std::exchange(state.OpenWarnings, {})) warn(warning);
  if (!state.Trajectory) throw myriad::ReadError(state.OpenError);

  vtkDataArraySelection* selection = this->PointDataArraySelection;
  for (int i = 0; i < selection->GetNumberOfArrays(); ++i) {
    if (!selection->GetArraySetting(i)) options.skipped.insert(selection->GetArrayName(i));
  }
  options.skipped.erase(myriad::kPosition);
  const bool timed = request->Has(Pipeline::UPDATE_TIME_STEP());
  const std::size_t index = timed ? FrameAt(state.Times, request->Get(Pipeline::UPDATE_TIME_STEP())) : 0;
  const double* box = this->StoreRegion;
  const myriad::StoreOutput::Settings settings{this->StoreParticles,
                                               {{box[0], box[2], box[4]}, {box[1], box[3], box[5]}},
                                               static_cast<std::size_t>(this->StoreMemory) << 20};
  const myriad::StoreOutput::Choice choice =
      state.Store.choose(state.FileNames, *state.Trajectory, state.Options, index, settings, options.monitor);
  myriad::Frame frame =
      state.Loader.load(choice.particles ? *choice.particles : *state.Trajectory, index, options);
  state.ReadAheadOf(index, options);
  if (frame.nonFinite > 0) {
    warn(state.FileNames[0] + ", frame " + std::to_string(index) + ": left out " +
         std::to_string(frame.nonFinite) + " particles whose positions are not finite");
  }
  myriad::moveToPolyData(std::move(frame), state.Vertices, output);
  if (this->GlobalIds && !choice.onDisk) myriad::addGlobalIds(output);
  choice.complete(output);
  if (const std::optional<std::size_t> fuller = state.Fullest.fullerThan(*state.Trajectory, index))
    myriad::addFullerTime(output, state.Times[*fuller]);
  if (request->Has(Pipeline::TIME_STEPS()))
    output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), state.Times[index]);
}

int vtkMyriadReader::RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector* outputs) {
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  vtkInformation* request = outputs->GetInformationObject(0);
  const vtkInternals& state = *this->Internals;
  myriad::LoadOptions options;
  options.piece = std::max(request->Get(Pipeline::UPDATE_PIECE_NUMBER()), 0);
  options.pieces = std::max(request->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()), 1);
  if (static_cast<int>(options.pieces) == state.World.count() &&
      static_cast<int>(options.piece) == state.World.self())
    options.ranks = state.World;
  const auto load = [&] {
    try {
      if (!state.FileNames.empty()) this->Load(request, options, output);
    } catch (const myriad::Aborted&) {
      throw;
    } catch (const myriad::JointError&) {
      throw;
    } catch (const std::exception& error) {
      throw myriad::ReadError(state.Explain(error));
    }
  };
  try {
    options.ranks.together(load);
  } catch (const myriad::Aborted&) {
    output->Initialize();
  } catch (const std::exception& error) {
    output->Initialize();
    if (state.World.self() == 0) vtkErrorMacro(<< error.what());
  }
  // Even after an error: the filters downstream must run on all ranks alike.
  return 1;
}

void vtkMyriadReader::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  for (const std::string& name : this->Internals->FileNames) os << indent << "FileName: " << name << "\n";
  const myriad::OpenOptions& options = this->Internals->Options;
  os << indent << "Format: " << options.format << "\n";
  os << indent << "TopologyFile: " << options.topologyFile << "\n";
  os << indent << "AtomStyle: " << options.atomStyle << "\n";
  os << indent << "DumpColumns: " << options.dumpColumns << "\n";
  os << indent << "Unwrap: " << options.unwrap << "\n";
  os << indent << "SortById: " << this->SortById << "\n";
}
