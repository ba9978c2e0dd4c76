#ifndef vtkSMMyriadDragDomain_h
#define vtkSMMyriadDragDomain_h

#include <vtkSMDomain.h>

#include "vtkMyriadRepresentationsModule.h"

/// A widget changes only the unapplied value of a property until it is let go. This domain sends that value
/// to the server at once through its own, internal property, which leaves undo and tracing as they are.
class VTKMYRIADREPRESENTATIONS_EXPORT vtkSMMyriadDragDomain : public vtkSMDomain {
 public:
  static vtkSMMyriadDragDomain* New();
  vtkTypeMacro(vtkSMMyriadDragDomain, vtkSMDomain);

  int IsInDomain(vtkSMProperty*) override { return 1; }
  void Update(vtkSMProperty* source) override;

 protected:
  vtkSMMyriadDragDomain() = default;
};

#endif
