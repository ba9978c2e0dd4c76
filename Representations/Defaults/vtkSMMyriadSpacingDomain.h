#ifndef vtkSMMyriadSpacingDomain_h
#define vtkSMMyriadSpacingDomain_h

#include <vtkSMDoubleRangeDomain.h>

#include "vtkMyriadRepresentationsModule.h"

/// Starts a length at the XML attribute `factor` times the spacing of the input's points, which the server
/// measures. Where there is no spacing to measure, the XML default stays.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkSMMyriadSpacingDomain : public vtkSMDoubleRangeDomain {
 public:
  static vtkSMMyriadSpacingDomain* New();
  vtkTypeMacro(vtkSMMyriadSpacingDomain, vtkSMDoubleRangeDomain);

  int SetDefaultValues(vtkSMProperty* property, bool unchecked) override;

 protected:
  vtkSMMyriadSpacingDomain() = default;
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

 private:
  double Factor = 1;
};

#endif
