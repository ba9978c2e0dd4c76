#ifndef vtkMyriadCategoryInformation_h
#define vtkMyriadCategoryInformation_h

#include <vtkPVInformation.h>

#include <map>
#include <string>

#include "vtkMyriadRepresentationsModule.h"

/// The values that occur in `type`, `element` and the arrays of names in an algorithm's output, on all ranks.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkMyriadCategoryInformation : public vtkPVInformation {
 public:
  static vtkMyriadCategoryInformation* New();
  vtkTypeMacro(vtkMyriadCategoryInformation, vtkPVInformation);

  void CopyFromObject(vtkObject* algorithm) override;
  void AddInformation(vtkPVInformation* other) override;
  void CopyToStream(vtkClientServerStream* stream) override;
  void CopyFromStream(const vtkClientServerStream* stream) override;

#ifndef __VTK_WRAP__

  /// Each value with its name in the file, which may be empty.
  using Categories = std::map<int, std::string>;
  /// By array name.
  std::map<std::string, Categories> Arrays;
#endif

 protected:
  vtkMyriadCategoryInformation() = default;
};

#endif
