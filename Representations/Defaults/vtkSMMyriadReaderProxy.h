#ifndef vtkSMMyriadReaderProxy_h
#define vtkSMMyriadReaderProxy_h

#include <vtkSMSourceProxy.h>

#include "vtkMyriadRepresentationsModule.h"

/// ParaView looks for a state's files in its data directory by their names, and so finds none that has `*` or
/// `%`. This proxy looks for those itself.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkSMMyriadReaderProxy : public vtkSMSourceProxy {
 public:
  static vtkSMMyriadReaderProxy* New();
  vtkTypeMacro(vtkSMMyriadReaderProxy, vtkSMSourceProxy);

  int LoadXMLState(vtkPVXMLElement* element, vtkSMProxyLocator* locator) override;

 protected:
  vtkSMMyriadReaderProxy() = default;
  void CreateVTKObjects() override;

 private:
  bool NamesFiles(const std::string& name);
};

#endif
