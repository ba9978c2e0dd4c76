#include "Filters/FilterInput.h"

#include <vtkInformation.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkUnsignedCharArray.h>

namespace myriad {

static_assert(Duplicates::kFlag == vtkDataSetAttributes::DUPLICATEPOINT);

Duplicates::Duplicates(vtkDataSet* data) {
  auto* flags = vtkUnsignedCharArray::SafeDownCast(
      data->GetPointData()->GetArray(vtkDataSetAttributes::GhostArrayName()));
  if (flags && flags->GetNumberOfValues() >= data->GetNumberOfPoints()) flags_ = flags->GetPointer(0);
}

std::string chosenName(vtkInformation* choice) {
  const char* name = choice->Get(vtkDataObject::FIELD_NAME());
  // ParaView's lists of arrays pass their "None" entry on as a name.
  return name && std::string(name) != "None" ? name : "";
}

}  // namespace myriad
