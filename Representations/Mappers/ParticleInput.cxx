#include "Representations/Mappers/ParticleInput.h"

#include <vtkPointData.h>
#include <vtkPointSet.h>

#include <map>
#include <mutex>

#include "Core/Spacing.h"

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

Share shareOf(vtkPointSet* data) {
  const auto count = static_cast<std::size_t>(data ? data->GetNumberOfPoints() : 0);
  vtkDataArray* array = data ? data->GetFieldData()->GetArray(Share::kArrayName) : nullptr;
  if (!array || array->GetNumberOfValues() != 8) return {count, count, {}};
  const auto at = [&](int i) { return array->GetTuple1(i); };
  return {std::min(count, static_cast<std::size_t>(at(0))),
          std::min(count, static_cast<std::size_t>(at(1))),
          {{at(2), at(3), at(4)}, {at(5), at(6), at(7)}}};
}

}  // namespace

VtkArray::VtkArray(vtkDataArray* array, bool mustBeReal) : owner(array) {
  if (!array || array->GetNumberOfTuples() == 0) return;
  const bool real = array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE;
  const bool convert = (mustBeReal && !real) || array->GetDataType() == VTK_BIT;
  if (convert || !array->HasStandardMemoryLayout()) {
    owner.TakeReference(vtkDataArray::CreateDataArray(convert ? VTK_DOUBLE : array->GetDataType()));
    owner->DeepCopy(array);
  }
  switch (owner->GetDataType()) {
    vtkTemplateMacro(view.type = valueTypeOf<VTK_TT>());  // NOLINT(bugprone-branch-clone)
  }
  view.data = owner->GetVoidPointer(0);
  view.count = owner->GetNumberOfTuples();
  view.components = owner->GetNumberOfComponents();
}

void ParticleInput::update(vtkPointSet* data) {
  data_ = data;
  share_ = shareOf(data);
  vtkPoints* points = data ? data->GetPoints() : nullptr;
  if (stampOf(points) == stamp_) return;
  stamp_ = stampOf(points);
  positions_ = VtkArray(points ? points->GetData() : nullptr, true);
  tree_ = nullptr;
  spacing_ = 0;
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
