#ifndef vtkSMMyriadFirstColors_h
#define vtkSMMyriadFirstColors_h

#include <vtkSMProxyInitializationHelper.h>

#include "vtkMyriadRepresentationsModule.h"

/// Fills the colour maps for a reader's categories: customary colours for elements, and distinct ones for
/// types and other named values, with their names for the legend. Colours that a user has set stay.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkSMMyriadFirstColors : public vtkSMProxyInitializationHelper {
 public:
  static vtkSMMyriadFirstColors* New();
  vtkTypeMacro(vtkSMMyriadFirstColors, vtkSMProxyInitializationHelper);

  void PostInitializeProxy(vtkSMProxy* reader, vtkPVXMLElement*, vtkMTimeType) override;

 protected:
  vtkSMMyriadFirstColors() = default;
};

#endif
