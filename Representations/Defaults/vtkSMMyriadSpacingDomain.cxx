#include "vtkSMMyriadSpacingDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVSession.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <cmath>

namespace {

/// More digits would suggest that the estimate has them.
double toThreeDigits(double value) {
  const double scale = std::pow(10, 2 - std::floor(std::log10(value)));
  return std::round(value * scale) / scale;
}

}  // namespace

vtkStandardNewMacro(vtkSMMyriadSpacingDomain);

int vtkSMMyriadSpacingDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) {
  element->GetScalarAttribute("factor", &this->Factor);
  return this->Superclass::ReadXMLAttributes(property, element);
}

int vtkSMMyriadSpacingDomain::SetDefaultValues(vtkSMProperty* property, bool unchecked) {
  vtkSMProxy* representation = property->GetParent();
  representation->InvokeCommand("MeasureInput");
  // A proxy that is on the client too would ask only there, where the input is not.
  const vtkTypeUInt32 everywhere = representation->GetLocation();
  vtkSMProperty* information = representation->GetProperty("InputSpacing");
  representation->SetLocation(vtkPVSession::DATA_SERVER_ROOT);
  representation->UpdatePropertyInformation(information);
  representation->SetLocation(everywhere);
  const double spacing = vtkSMPropertyHelper(information).GetAsDouble();
  if (!(spacing > 0)) return 0;
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(unchecked);
  helper.Set(toThreeDigits(spacing * this->Factor));
  return 1;
}
