#include "vtkMyriadCategoryInformation.h"

#include <vtkAlgorithm.h>
#include <vtkClientServerStream.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPointSet.h>
#include <vtkStringArray.h>

#include "Data/Particles.h"

vtkStandardNewMacro(vtkMyriadCategoryInformation);

void vtkMyriadCategoryInformation::CopyFromObject(vtkObject* algorithm) {
  auto* source = vtkAlgorithm::SafeDownCast(algorithm);
  auto* data = source ? vtkPointSet::SafeDownCast(source->GetOutputDataObject(0)) : nullptr;
  if (!data) return;
  for (int i = 0; i < data->GetPointData()->GetNumberOfArrays(); ++i) {
    vtkDataArray* array = data->GetPointData()->GetArray(i);
    const std::string name = array && array->GetName() ? array->GetName() : "";
    auto* names =
        vtkStringArray::SafeDownCast(data->GetFieldData()->GetAbstractArray((name + "_names").c_str()));
    if (name != "type" && name != "element" && (name.empty() || !names)) continue;
    Categories& categories = this->Arrays[name];
    for (const int value : myriad::Particles::of(data)->categoriesOf(array)) {
      categories[value] = names && value < names->GetNumberOfValues() ? names->GetValue(value) : "";
    }
  }
}

void vtkMyriadCategoryInformation::AddInformation(vtkPVInformation* other) {
  for (const auto& [name, categories] : static_cast<vtkMyriadCategoryInformation*>(other)->Arrays) {
    this->Arrays[name].insert(categories.begin(), categories.end());
  }
}

void vtkMyriadCategoryInformation::CopyToStream(vtkClientServerStream* stream) {
  stream->Reset();
  *stream << vtkClientServerStream::Reply;
  for (const auto& [name, categories] : this->Arrays) {
    for (const auto& [value, label] : categories) *stream << name << value << label;
  }
  *stream << vtkClientServerStream::End;
}

void vtkMyriadCategoryInformation::CopyFromStream(const vtkClientServerStream* stream) {
  this->Arrays.clear();
  for (int i = 0; i + 2 < stream->GetNumberOfArguments(0); i += 3) {
    std::string name, label;
    int value = 0;
    if (stream->GetArgument(0, i, &name) && stream->GetArgument(0, i + 1, &value) &&
        stream->GetArgument(0, i + 2, &label)) {
      this->Arrays[name][value] = label;
    }
  }
}
