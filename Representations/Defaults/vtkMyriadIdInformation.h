#ifndef vtkMyriadIdInformation_h
#define vtkMyriadIdInformation_h

#include <vtkPVInformation.h>

#include <vector>

#include "vtkMyriadRepresentationsModule.h"

/// The values of the point array `id` in an algorithm's output, on all ranks.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkMyriadIdInformation : public vtkPVInformation {
 public:
  static vtkMyriadIdInformation* New();
  vtkTypeMacro(vtkMyriadIdInformation, vtkPVInformation);

  void CopyFromObject(vtkObject* algorithm) override;
  void AddInformation(vtkPVInformation* other) override;
  void CopyToStream(vtkClientServerStream* stream) override;
  void CopyFromStream(const vtkClientServerStream* stream) override;

#ifndef __VTK_WRAP__
  std::vector<long long> Ids;
#endif

 protected:
  vtkMyriadIdInformation() = default;
};

#endif
