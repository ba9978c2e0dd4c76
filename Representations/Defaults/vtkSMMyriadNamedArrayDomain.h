#ifndef vtkSMMyriadNamedArrayDomain_h
#define vtkSMMyriadNamedArrayDomain_h

#include <vtkSMArrayListDomain.h>

#include <string>

#include "vtkMyriadRepresentationsModule.h"

/// An array list that starts at the first of the names in its `preferred` XML attribute, or else at none.
/// Letter case, punctuation and a leading "particle" do not count. ParaView's own list would fall back to an
/// unrelated array.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkSMMyriadNamedArrayDomain : public vtkSMArrayListDomain {
 public:
  static vtkSMMyriadNamedArrayDomain* New();
  vtkTypeMacro(vtkSMMyriadNamedArrayDomain, vtkSMArrayListDomain);

  int SetDefaultValues(vtkSMProperty* property, bool unchecked) override;

#ifndef __VTK_WRAP__
  static bool NamesDiameters(const std::string& array);
#endif

 protected:
  vtkSMMyriadNamedArrayDomain() = default;
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

 private:
  std::string Preferred;
};

#endif
