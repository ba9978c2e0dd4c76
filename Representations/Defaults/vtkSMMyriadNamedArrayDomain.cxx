#include "vtkSMMyriadNamedArrayDomain.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>

#include <sstream>

vtkStandardNewMacro(vtkSMMyriadNamedArrayDomain);

int vtkSMMyriadNamedArrayDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) {
  this->Preferred = element->GetAttributeOrEmpty("preferred");
  return this->Superclass::ReadXMLAttributes(property, element);
}

int vtkSMMyriadNamedArrayDomain::SetDefaultValues(vtkSMProperty* property, bool unchecked) {
  unsigned int index = 0;
  std::istringstream names(this->Preferred);
  std::string name;
  bool present = false;
  while (!present && names >> name) present = this->IsInDomain(name.c_str(), index);
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(unchecked);
  helper.SetInputArrayToProcess(vtkDataObject::POINT, present ? name.c_str() : "None");
  return 1;
}
