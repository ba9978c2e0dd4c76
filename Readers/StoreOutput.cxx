#include "Readers/StoreOutput.h"

#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>

#include <fstream>

#include "Readers/FrameToPolyData.h"
#include "Readers/Store/StoreTrajectory.h"

namespace myriad {
namespace {

constexpr std::uint64_t kMostInPipeline = 20'000'000;

/// An array that has the ranges of the values on disk, for colour maps and widgets. It holds one tuple of
/// NaN, since ParaView lists no arrays of a data set without points.
class StandIn final : public vtkDoubleArray, public StoreCarrier {
 public:
  static vtkSmartPointer<StandIn> make(const std::string& name, std::vector<double> ranges) {
    auto array = vtkSmartPointer<StandIn>::Take(new StandIn);
    array->InitializeObjectBase();
    array->SetName(name.c_str());
    array->SetNumberOfComponents(static_cast<int>(ranges.size()) / 2 - 1);
    array->SetNumberOfTuples(1);
    array->Fill(NAN);
    array->ranges_ = std::move(ranges);
    return array;
  }

 protected:
  using Ghosts = const unsigned char*;
  bool ComputeScalarRange(double* target, Ghosts, unsigned char) override {
    std::copy(ranges_.begin(), ranges_.end() - 2, target);
    return true;
  }
  bool ComputeVectorRange(double* target, Ghosts, unsigned char) override {
    std::copy(ranges_.end() - 2, ranges_.end(), target);
    return true;
  }
  bool ComputeFiniteScalarRange(double* target, Ghosts, unsigned char) override {
    return ComputeScalarRange(target, nullptr, 0);
  }
  bool ComputeFiniteVectorRange(double* target, Ghosts, unsigned char) override {
    return ComputeVectorRange(target, nullptr, 0);
  }

 private:
  std::vector<double> ranges_;
};

bool isStore(const std::string& path) {
  std::string head(kStoreMagic.size(), '\0');
  std::ifstream(path, std::ios::binary).read(head.data(), static_cast<std::streamsize>(head.size()));
  return head == kStoreMagic;
}

void standInFor(const StoreFramePointer& frame, vtkPolyData* output) {
  const Box box = frame->tree().nodes()[0].box();
  const auto positions = StandIn::make("Points", {box.lo.x, box.hi.x, box.lo.y, box.hi.y, box.lo.z, box.hi.z,
                                                  0, length(upper(absolute(box.lo), absolute(box.hi)))});
  positions->frame = frame;
  output->GetPoints()->SetData(positions);
  for (const StoredArray& array : frame->directory().arrays) {
    if (!output->GetPointData()->HasArray(array.name.c_str())) continue;
    output->GetPointData()->AddArray(StandIn::make(array.name, array.ranges));  // takes the empty one's place
    if (array.values.empty()) continue;
    vtkNew<vtkIntArray> values;
    values->SetName((array.name + "_values").c_str());
    for (const int value : array.values) values->InsertNextValue(value);
    output->GetFieldData()->AddArray(values);
  }
}

}  // namespace

bool StoreOutput::serve(const std::vector<std::string>& paths, std::size_t frame, const Settings& settings,
                        const LoadOptions& options, vtkPolyData* output) {
  if (settings.particles == kAll || paths.size() != 1 || (!store_ && !isStore(paths[0]))) return false;
  StoreFramePointer onDisk;
  try {
    if (!store_) store_ = std::make_shared<Store>(paths[0]);
    store_->pager()->setBudget(settings.budgetBytes);
    const std::uint64_t count = store_->directory(frame).count;
    if (settings.particles != kRegion && count <= (settings.particles == kAuto ? kMostInPipeline : 0))
      return false;
    if (settings.particles != kRegion) onDisk = store_->open(frame);
  } catch (const StoreError& error) {
    FrameLoader::failTogether(error.what(), options);
  }
  moveToPolyData(
      FrameLoader().load(*openStoreRegion(store_, onDisk ? Box{} : settings.region), frame, options), output);
  if (!onDisk) return true;

  standInFor(onDisk, output);
  const std::string note = "the picture shows all " + std::to_string(onDisk->tree().size()) +
                           " particles from disk, but filters get none of them; set Store Particles to "
                           "Region or All to filter them";
  vtkNew<vtkStringArray> field;
  field->SetName("note");
  field->InsertNextValue(note);
  output->GetFieldData()->AddArray(field);
  // Whoever chose None knows this already.
  if (settings.particles == kAuto && !std::exchange(hasExplained_, true))
    options.monitor.warn(paths[0] + ": " + note);
  return true;
}

}  // namespace myriad
