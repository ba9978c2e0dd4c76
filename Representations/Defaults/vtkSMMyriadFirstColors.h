#ifndef vtkSMMyriadFirstColors_h
#define vtkSMMyriadFirstColors_h

#include <vtkSMProxyInitializationHelper.h>

#include "vtkMyriadRepresentationsModule.h"

/// Makes a reader's first picture a good one: customary colours for elements, distinct ones for types with
/// their names in the legend, and a file's own colours as they are. Colours that a user has set stay.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkSMMyriadFirstColors : public vtkSMProxyInitializationHelper {
 public:
  static vtkSMMyriadFirstColors* New();
  vtkTypeMacro(vtkSMMyriadFirstColors, vtkSMProxyInitializationHelper);

  void PostInitializeProxy(vtkSMProxy* reader, vtkPVXMLElement*, vtkMTimeType) override;

 protected:
  vtkSMMyriadFirstColors() = default;
};

#endif
