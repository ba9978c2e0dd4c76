#include "vtkSMMyriadSpacingDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <cmath>

#include "Representations/Defaults/Proxies.h"
#include "Representations/Defaults/Watcher.h"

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
  vtkSMProxy* proxy = property->GetParent();
  myriad::noteNewDisplay(proxy);
  // ParaView updates the input of a new display, but not that of a new filter.
  vtkSMSourceProxy* input = proxy->IsA("vtkSMRepresentationProxy") ? nullptr : myriad::inputOf(proxy);
  if (input) input->UpdatePipeline(), proxy->UpdateProperty("Input");
  const double spacing =
      vtkSMPropertyHelper(myriad::askServer(proxy, "MeasureInput", "InputSpacing")).GetAsDouble();
  if (!(spacing > 0)) return 0;
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(unchecked);
  helper.Set(toThreeDigits(spacing * this->Factor));
  return 1;
}
