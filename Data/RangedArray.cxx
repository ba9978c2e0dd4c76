#include "Data/RangedArray.h"

#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkIntArray.h>
#include <vtkTypeInt64Array.h>
#include <vtkUnsignedCharArray.h>

#include "Core/Base/Buffer.h"

namespace myriad {
namespace {

vtkSmartPointer<vtkDataArray> emptyArray(int vtkType) {
  switch (vtkType) {
    case VTK_FLOAT:
      return RangedArray<vtkFloatArray>::make();
    case VTK_DOUBLE:
      return RangedArray<vtkDoubleArray>::make();
    case VTK_UNSIGNED_CHAR:
      return RangedArray<vtkUnsignedCharArray>::make();
    case VTK_INT:
      return RangedArray<vtkIntArray>::make();
    case VTK_TYPE_INT64:
      return RangedArray<vtkTypeInt64Array>::make();
    default:
      return vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(vtkType));
  }
}

}  // namespace

vtkSmartPointer<vtkDataArray> newArray(int vtkType, int components, std::size_t tuples) {
  auto array = emptyArray(vtkType);
  const std::size_t count = tuples * components;
  array->SetNumberOfComponents(components);
  if (count > 0) giveMemoryTo(array, allocateLarge(count * array->GetDataTypeSize()), count);
  return array;
}

vtkSmartPointer<vtkDataArray> newArray(ValueType type, int components, std::size_t tuples) {
  const auto vtkTypeOf = [](auto* values) {
    return vtkTypeTraits<std::decay_t<decltype(*values)>>::VTKTypeID();
  };
  return newArray(ArrayView{nullptr, type}.visit(vtkTypeOf), components, tuples);
}

}  // namespace myriad
