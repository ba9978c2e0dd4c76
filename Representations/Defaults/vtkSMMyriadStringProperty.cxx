#include "vtkSMMyriadStringProperty.h"

#include <vtkObjectFactory.h>

#include "Representations/Defaults/Proxies.h"

vtkStandardNewMacro(vtkSMMyriadStringProperty);

bool vtkSMMyriadStringProperty::IsValueDefault() {
  return !myriad::mustBeTraced(this) && this->Superclass::IsValueDefault();
}
