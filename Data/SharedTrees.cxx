#include "Data/SharedTrees.h"

#include <vtkInformation.h>
#include <vtkInformationObjectBaseKey.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>

#include <map>

namespace myriad {
namespace {

class vtkMyriadTrees : public vtkObject {
 public:
  static vtkMyriadTrees* New() { VTK_STANDARD_NEW_BODY(vtkMyriadTrees); }
  vtkTypeMacro(vtkMyriadTrees, vtkObject);

  /// A copy of an array also copies its information, but has another stamp.
  vtkMTimeType Stamp = 0;
  std::map<std::pair<std::size_t, Quantization>, std::weak_ptr<const BrickTree>> Trees;
};

vtkMyriadTrees& treesOf(vtkDataArray* owner, vtkMTimeType stamp) {
  static auto* const kKey = new vtkInformationObjectBaseKey("TREES", "Myriad");  // VTK deletes its keys
  auto* known = static_cast<vtkMyriadTrees*>(owner->GetInformation()->Get(kKey));
  if (known && known->Stamp == stamp) return *known;
  vtkNew<vtkMyriadTrees> fresh;
  fresh->Stamp = stamp;
  owner->GetInformation()->Set(kKey, fresh);
  return *fresh;
}

TreePointer treeAfter(TreePointer earlier, const ArrayView& positions, Quantization quantization) {
  if (earlier && earlier->quantization() == quantization) {
    // A tree that nobody else holds ends here, and no tree is made const.
    std::optional<BrickTree> tree = earlier.use_count() == 1
                                        ? std::move(const_cast<BrickTree&>(*earlier)).refitted(positions)
                                        : earlier->refitted(positions);
    if (tree) return std::make_shared<BrickTree>(std::move(*tree));
  }
  earlier = nullptr;  // frees it before the new one is built
  return std::make_shared<BrickTree>(positions, quantization);
}

}  // namespace

TreePointer sharedTree(vtkDataArray* owner, const ArrayView& positions, vtkMTimeType stamp,
                       Quantization quantization, TreePointer earlier) {
  if (!owner) return std::make_shared<BrickTree>(positions, quantization);
  std::weak_ptr<const BrickTree>& known = treesOf(owner, stamp).Trees[{positions.count, quantization}];
  TreePointer tree = known.lock();
  if (!tree) known = tree = treeAfter(std::move(earlier), positions, quantization);
  return tree;
}

}  // namespace myriad
