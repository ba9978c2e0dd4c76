#include "Filters/ParticleInput.h"

#include <vtkCompositeDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkUnsignedCharArray.h>

namespace myriad {
namespace {

static_assert(Duplicates::kFlag == vtkDataSetAttributes::DUPLICATEPOINT);

template <class T>
HeldArray holdAs(vtkDataArray* array) {
  return {array, ArrayView::of(static_cast<const T*>(array->GetVoidPointer(0)), array->GetNumberOfTuples(),
                               array->GetNumberOfComponents())};
}

HeldArray holdAsDoubles(vtkDataArray* array) {
  vtkNew<vtkDoubleArray> copy;
  copy->DeepCopy(array);
  return holdAs<double>(copy);
}

}  // namespace

HeldArray hold(vtkDataArray* array) {
  if (!array) return {};
  if (array->HasStandardMemoryLayout()) {
    switch (array->GetDataType()) { vtkTemplateMacro(return holdAs<VTK_TT>(array)); }
  }
  return holdAsDoubles(array);
}

HeldArray positionsOf(vtkDataSet* data) {
  auto* pointSet = vtkPointSet::SafeDownCast(data);
  if (pointSet && pointSet->GetPoints()) {
    vtkDataArray* array = pointSet->GetPoints()->GetData();
    const bool real = array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE;
    return real ? hold(array) : holdAsDoubles(array);
  }
  vtkNew<vtkDoubleArray> array;
  array->SetNumberOfComponents(3);
  if (!array->SetNumberOfValues(3 * data->GetNumberOfPoints())) throw std::bad_alloc();
  for (vtkIdType i = 0; i < array->GetNumberOfTuples(); ++i) data->GetPoint(i, array->GetPointer(3 * i));
  return hold(array);
}

std::vector<vtkDataSet*> blocksOf(vtkDataObject* data) {
  std::vector<vtkDataSet*> blocks;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(data)) {
    if (block->GetNumberOfPoints() > 0) blocks.push_back(block);
  }
  return blocks;
}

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
