#ifndef vtkSMMyriadNamedArrayDomain_h
#define vtkSMMyriadNamedArrayDomain_h

#include <vtkSMArrayListDomain.h>

#include <string>

#include "vtkMyriadRepresentationsModule.h"

/// An array list that starts at the first of the names in its `preferred` XML attribute, or else at none.
/// ParaView's own list would fall back to an unrelated array.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkSMMyriadNamedArrayDomain : public vtkSMArrayListDomain {
 public:
  static vtkSMMyriadNamedArrayDomain* New();
  vtkTypeMacro(vtkSMMyriadNamedArrayDomain, vtkSMArrayListDomain);

  int SetDefaultValues(vtkSMProperty* property, bool unchecked) override;

 protected:
  vtkSMMyriadNamedArrayDomain() = default;
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

 private:
  std::string Preferred;
};

#endif
