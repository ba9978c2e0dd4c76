#include "Readers/StoreOutput.h"

#include <vtkFieldData.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>

#include <fstream>

#include "Data/StoredParticles.h"
#include "Readers/Frames/Region.h"
#include "Readers/Store/StoreTrajectory.h"

namespace myriad {
namespace {

constexpr std::uint64_t kMostInPipeline = 20'000'000;

bool isStore(const std::string& path) {
  std::string head(kStoreMagic.size(), '\0');
  std::ifstream(path, std::ios::binary).read(head.data(), static_cast<std::streamsize>(head.size()));
  return head == kStoreMagic;
}

std::string noteOn(const StoreFrame& frame) {
  return "the picture shows all " + std::to_string(frame.tree().size()) +
         " particles from disk, but ParaView's filters get none of them; set Store Particles to Region or "
         "All to filter them";
}

}  // namespace

void StoreOutput::Choice::complete(vtkPolyData* output) const {
  if (!onDisk) return;
  standInFor(onDisk, output);
  vtkNew<vtkStringArray> field;
  field->SetName("note");
  field->InsertNextValue(noteOn(*onDisk));
  output->GetFieldData()->AddArray(field);
}

StoreOutput::Choice StoreOutput::choose(const std::vector<std::string>& paths, Trajectory& whole,
                                        const OpenOptions& options, std::size_t frame,
                                        const Settings& settings, const Monitor& monitor) {
  if (settings.particles == kAll) return {};
  const bool isOneStore = paths.size() == 1 && (store_ || isStore(paths[0]));
  if (!isOneStore) {
    const bool takesRegion = settings.particles == kRegion && !whole.header(frame).isInFileOrder;
    return {takesRegion ? withinRegion(whole, settings.region, monitor) : nullptr, nullptr};
  }
  if (!store_) store_ = std::make_shared<Store>(paths[0]);
  store_->pager()->setBudget(settings.budgetBytes);
  const auto inRegion = [&](const Box& region) {
    return withOptions({paths[0], openStoreRegion(store_, region)}, {}, {});
  };
  // The tree knows only the positions and the arrays that were packed.
  const bool needsWhole =
      !options.topologyFile.empty() || (options.unwrap && canUnwrap(inRegion({})->header(frame)));
  if (settings.particles == kRegion)
    return {needsWhole ? withinRegion(whole, settings.region, monitor) : inRegion(settings.region), nullptr};

  if (store_->directory(frame).count <= (settings.particles == kAuto ? kMostInPipeline : 0)) return {};
  if (needsWhole) {
    throw ReadError(paths[0] +
                    ": Unwrap and TopologyFile cannot act on particles that stay on disk; give them to "
                    "myriad-pack, or set Store Particles to Region or All");
  }
  // No column is derived for the frame on disk, so none is for its stand-in.
  Choice choice{openStoreRegion(store_, {}), store_->open(frame)};
  // Whoever chose None knows this already.
  if (settings.particles == kAuto && !std::exchange(hasExplained_, true))
    monitor.warn(paths[0] + ": " + noteOn(*choice.onDisk));
  return choice;
}

}  // namespace myriad
