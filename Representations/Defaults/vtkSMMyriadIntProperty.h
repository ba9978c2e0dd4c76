#ifndef vtkSMMyriadIntProperty_h
#define vtkSMMyriadIntProperty_h

#include <vtkSMIntVectorProperty.h>

#include "vtkMyriadRepresentationsModule.h"

/// A property that starts from the data; see `myriad::mustBeTraced`.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkSMMyriadIntProperty : public vtkSMIntVectorProperty {
 public:
  static vtkSMMyriadIntProperty* New();
  vtkTypeMacro(vtkSMMyriadIntProperty, vtkSMIntVectorProperty);

  bool IsValueDefault() override;
};

#endif
