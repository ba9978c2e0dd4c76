#ifndef vtkSMMyriadStringProperty_h
#define vtkSMMyriadStringProperty_h

#include <vtkSMStringVectorProperty.h>

#include "vtkMyriadRepresentationsModule.h"

/// A property that starts from the data; see `myriad::mustBeTraced`.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkSMMyriadStringProperty : public vtkSMStringVectorProperty {
 public:
  static vtkSMMyriadStringProperty* New();
  vtkTypeMacro(vtkSMMyriadStringProperty, vtkSMStringVectorProperty);

  bool IsValueDefault() override;
};

#endif
