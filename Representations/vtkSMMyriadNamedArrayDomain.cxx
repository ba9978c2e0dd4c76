#include "vtkSMMyriadNamedArrayDomain.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>

vtkStandardNewMacro(vtkSMMyriadNamedArrayDomain);

int vtkSMMyriadNamedArrayDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) {
  this->Preferred = element->GetAttributeOrEmpty("preferred");
  return this->Superclass::ReadXMLAttributes(property, element);
}

int vtkSMMyriadNamedArrayDomain::SetDefaultValues(vtkSMProperty* property, bool unchecked) {
  unsigned int index = 0;
  const bool present = !this->Preferred.empty() && this->IsInDomain(this->Preferred.c_str(), index);
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(unchecked);
  helper.SetInputArrayToProcess(vtkDataObject::POINT, present ? this->Preferred.c_str() : "None");
  return 1;
}
