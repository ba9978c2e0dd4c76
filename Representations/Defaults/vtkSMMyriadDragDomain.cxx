#include "vtkSMMyriadDragDomain.h"

#include <vtkObjectFactory.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

vtkStandardNewMacro(vtkSMMyriadDragDomain);

void vtkSMMyriadDragDomain::Update(vtkSMProperty*) {
  vtkSMProperty* twin = this->GetProperty();
  vtkSMProxy* proxy = twin ? twin->GetParent() : nullptr;
  if (!proxy || !proxy->GetObjectsCreated()) return;
  const std::vector<double> values =
      vtkSMUncheckedPropertyHelper(this->GetRequiredProperty("Source")).GetDoubleArray();
  vtkSMPropertyHelper(twin).Set(values.data(), static_cast<unsigned int>(values.size()));
  proxy->UpdateProperty(twin->GetXMLName());
}
