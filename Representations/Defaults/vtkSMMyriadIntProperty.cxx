#include "vtkSMMyriadIntProperty.h"

#include <vtkObjectFactory.h>

#include "Representations/Defaults/Proxies.h"

vtkStandardNewMacro(vtkSMMyriadIntProperty);

bool vtkSMMyriadIntProperty::IsValueDefault() {
  return !myriad::mustBeTraced(this) && this->Superclass::IsValueDefault();
}
