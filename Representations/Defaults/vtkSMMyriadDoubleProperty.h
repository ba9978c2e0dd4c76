#ifndef vtkSMMyriadDoubleProperty_h
#define vtkSMMyriadDoubleProperty_h

#include <vtkSMDoubleVectorProperty.h>

#include "vtkMyriadRepresentationsModule.h"

/// A property that starts from the data; see `myriad::mustBeTraced`.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkSMMyriadDoubleProperty : public vtkSMDoubleVectorProperty {
 public:
  static vtkSMMyriadDoubleProperty* New();
  vtkTypeMacro(vtkSMMyriadDoubleProperty, vtkSMDoubleVectorProperty);

  bool IsValueDefault() override;
};

#endif
