#include "vtkSMMyriadNamedArrayDomain.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>

#include <cctype>
#include <sstream>

namespace {

/// "Particle_Radius" and "Radius (m)" are both "radius".
std::string plainName(const std::string& name) {
  std::string letters;
  for (const char c : name.substr(0, name.find_first_of("(["))) {
    if (std::isalnum(static_cast<unsigned char>(c)))
      letters += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }
  return letters.rfind("particle", 0) == 0 ? letters.substr(std::string("particle").size()) : letters;
}

}  // namespace

vtkStandardNewMacro(vtkSMMyriadNamedArrayDomain);

bool vtkSMMyriadNamedArrayDomain::NamesDiameters(const std::string& array) {
  return plainName(array).rfind("diam", 0) == 0;
}

int vtkSMMyriadNamedArrayDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) {
  this->Preferred = element->GetAttributeOrEmpty("preferred");
  return this->Superclass::ReadXMLAttributes(property, element);
}

int vtkSMMyriadNamedArrayDomain::SetDefaultValues(vtkSMProperty* property, bool unchecked) {
  std::istringstream names(this->Preferred);
  std::string found;
  for (std::string name; found.empty() && names >> name;) {
    for (unsigned int i = 0; i < this->GetNumberOfStrings(); ++i) {
      const std::string array = this->GetString(i);
      if (array == name || (found.empty() && plainName(array) == name)) found = array;
    }
  }
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(unchecked);
  helper.SetInputArrayToProcess(vtkDataObject::POINT, found.empty() ? "None" : found.c_str());
  return 1;
}
