#include "Representations/Mappers/ParticleInput.h"

#include <vtkCellArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include <cstring>
#include <map>
#include <mutex>

#include "Core/Base/Bounds.h"
#include "Core/Base/Spacing.h"

namespace myriad {
namespace {

TreePointer sharedTree(vtkMTimeType stamp, const ArrayView& positions, Quantization quantization) {
  static std::mutex guard;
  static std::map<std::tuple<vtkMTimeType, std::size_t, Quantization>, std::weak_ptr<const BrickTree>> trees;
  const std::lock_guard<std::mutex> lock(guard);
  for (auto entry = trees.begin(); entry != trees.end();)
    entry = entry->second.expired() ? trees.erase(entry) : ++entry;
  std::weak_ptr<const BrickTree>& known = trees[{stamp, positions.count, quantization}];
  TreePointer tree = known.lock();
  if (!tree) known = tree = std::make_shared<BrickTree>(positions, quantization);
  return tree;
}

constexpr const char* kShareArray = "MyriadShare";

}  // namespace

StoreFramePointer storeFrameOf(vtkDataObject* data) {
  auto* pointSet = vtkPointSet::SafeDownCast(data);
  const auto* carrier = pointSet && pointSet->GetPoints()
                            ? dynamic_cast<StoreCarrier*>(pointSet->GetPoints()->GetData())
                            : nullptr;
  return carrier ? carrier->frame : nullptr;
}

Share Share::of(vtkPointSet* data) {
  Share share;
  share.owned = share.drawn = data ? data->GetNumberOfPoints() : 0;
  auto* bytes =
      data ? vtkUnsignedCharArray::SafeDownCast(data->GetFieldData()->GetArray(kShareArray)) : nullptr;
  if (!bytes || bytes->GetNumberOfValues() != sizeof share) return share;
  const std::size_t count = share.drawn;
  std::memcpy(static_cast<void*>(&share), bytes->GetPointer(0), sizeof share);
  share.owned = std::min(share.owned, count), share.drawn = std::min(share.drawn, count);
  return share;
}

void Share::writeTo(vtkPointSet* data) const {
  vtkNew<vtkUnsignedCharArray> bytes;
  bytes->SetName(kShareArray);
  std::memcpy(bytes->WritePointer(0, sizeof *this), this, sizeof *this);
  data->GetFieldData()->AddArray(bytes);
}

std::vector<std::array<std::uint32_t, 2>> segmentsOf(vtkPointSet* data) {
  auto* polyData = vtkPolyData::SafeDownCast(data);
  if (!polyData || polyData->GetNumberOfLines() == 0) return {};
  vtkCellArray* lines = polyData->GetLines();
  const auto pointCount = static_cast<std::size_t>(data->GetNumberOfPoints());
  const VtkArray offsets(lines->GetOffsetsArray()), points(lines->GetConnectivityArray());
  std::vector<std::array<std::uint32_t, 2>> segments;
  segments.reserve(points.view.count / 2);
  for (std::size_t line = 0; line + 1 < offsets.view.count; ++line) {
    const auto end = static_cast<std::size_t>(offsets.view.at(line + 1));
    for (auto i = static_cast<std::size_t>(offsets.view.at(line)); i + 1 < end; ++i) {
      const auto a = static_cast<std::uint32_t>(points.view.at(i)),
                 b = static_cast<std::uint32_t>(points.view.at(i + 1));
      if (std::max(a, b) < pointCount) segments.push_back({a, b});
    }
  }
  return segments;
}

void ParticleInput::update(vtkPointSet* data) {
  data_ = data;
  share_ = Share::of(data);
  vtkPoints* points = data ? data->GetPoints() : nullptr;
  if (stampOf(points) == stamp_) return;
  stamp_ = stampOf(points);
  positions_ = VtkArray(points ? points->GetData() : nullptr, true);
  tree_ = nullptr;
  spacing_ = share_.spacing;
  bounds_ = share_.region.empty() ? std::nullopt : std::optional(share_.bounds);
  stored_ = storeFrameOf(data);
  if (stored_) spacing_ = stored_->directory().spacing, bounds_ = stored_->directory().bounds;
}

const TreePointer& ParticleInput::tree(Quantization quantization) {
  if (!tree_ || tree_->quantization() != quantization)
    tree_ = sharedTree(stamp_, positions(share_.drawn), quantization);
  return tree_;
}

double ParticleInput::spacing() {
  if (spacing_ == 0) spacing_ = typicalSpacing(positions(share_.drawn));
  if (spacing_ == 0) spacing_ = 1;
  return spacing_;
}

const Box& ParticleInput::robustBounds() {
  if (!bounds_) bounds_ = myriad::robustBounds(positions(share_.owned));
  return *bounds_;
}

VtkArray ParticleInput::pointArray(const std::string& name, std::initializer_list<int> components,
                                   const char* purpose, const Warn& warn) const {
  if (name.empty() || name == "None" || share_.drawn == 0) return {};
  vtkDataArray* array = data_->GetPointData()->GetArray(name.c_str());
  const std::string subject = std::string("The ") + purpose + " array \"" + name + "\" ";
  if (!array || array->GetNumberOfTuples() < data_->GetNumberOfPoints()) {
    warn(subject + "is not among the input's numeric point arrays, so it is not used.");
    return {};
  }
  std::string wanted;
  for (const int count : components) {
    if (count == array->GetNumberOfComponents()) return VtkArray(array);
    wanted += (wanted.empty() ? "" : " or ") + std::to_string(count);
  }
  warn(subject + "has " + std::to_string(array->GetNumberOfComponents()) + " components where it needs " +
       wanted + ", so it is not used.");
  return {};
}

vtkMTimeType ParticleInput::stampOfArray(const std::string& name) const {
  return data_ ? stampOf(data_->GetPointData()->GetAbstractArray(name.c_str())) : 0;
}

}  // namespace myriad
