#ifndef vtkSMMyriadVolumeRepresentationProxy_h
#define vtkSMMyriadVolumeRepresentationProxy_h

#include <vtkSMRepresentationProxy.h>

#include <string>

#include "vtkMyriadRepresentationsModule.h"

class vtkSMPVRepresentationProxy;
class vtkSMViewProxy;

/// Colours a display by density for as long as it is a volume, and rescales the transfer functions when the
/// kernels change. Afterwards the display gets its colouring back.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkSMMyriadVolumeRepresentationProxy : public vtkSMRepresentationProxy {
 public:
  static vtkSMMyriadVolumeRepresentationProxy* New();
  vtkTypeMacro(vtkSMMyriadVolumeRepresentationProxy, vtkSMRepresentationProxy);

 protected:
  vtkSMMyriadVolumeRepresentationProxy() = default;
  void CreateVTKObjects() override;

 private:
  void FollowDisplay();
  void FitColorsToDensity(vtkSMPVRepresentationProxy* display, vtkSMViewProxy* view);
  std::string DescribeKernels();

  bool Following = false, Busy = false;
  bool FitsRange = false;  ///< false for transfer functions that a saved state has brought
  std::string Kernels;     ///< those that the transfer functions were scaled for; empty unless a volume
  std::string FormerArray;
  int FormerAssociation = 0;
};

#endif
