#include "vtkSMMyriadDoubleProperty.h"

#include <vtkObjectFactory.h>

#include "Representations/Defaults/Proxies.h"

vtkStandardNewMacro(vtkSMMyriadDoubleProperty);

bool vtkSMMyriadDoubleProperty::IsValueDefault() {
  return !myriad::mustBeTraced(this) && this->Superclass::IsValueDefault();
}
