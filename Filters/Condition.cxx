#include "Filters/Condition.h"

#include <vtkPointData.h>
#include <vtkStringArray.h>

#include <map>

namespace myriad {
namespace {

vtkStringArray* textsNamed(vtkFieldData* arrays, const std::string& name) {
  return vtkStringArray::SafeDownCast(arrays->GetAbstractArray(name.c_str()));
}

/// Each text once, with its place in the alphabet.
std::map<std::string, int> numberTexts(vtkStringArray* texts) {
  std::map<std::string, int> numbers;
  for (vtkIdType i = 0; i < texts->GetNumberOfValues(); ++i) numbers[texts->GetValue(i)];
  int next = 0;
  for (auto& entry : numbers) entry.second = next++;
  return numbers;
}

std::vector<NamedArray> arraysFor(const std::string& expression, vtkDataSet* data) {
  std::vector<NamedArray> arrays;
  for (int a = 0; a < data->GetPointData()->GetNumberOfArrays(); ++a) {
    vtkAbstractArray* given = data->GetPointData()->GetAbstractArray(a);
    auto* texts = vtkStringArray::SafeDownCast(given);
    const bool isUsable =
        (given->IsNumeric() || texts) && given->GetNumberOfTuples() >= data->GetNumberOfPoints();
    if (!given->GetName() || !isUsable) continue;
    // Another rank may have texts that this one lacks.
    NamedArray& array =
        arrays.emplace_back(NamedArray{given->GetName(), given->GetNumberOfComponents(), {}, !texts});
    if (expression.find(array.name) == expression.npos) continue;
    if (texts) {
      for (const auto& entry : numberTexts(texts)) array.valueNames.push_back(entry.first);
    } else if (vtkStringArray* names = textsNamed(data->GetFieldData(), array.name + "_names")) {
      for (vtkIdType i = 0; i < names->GetNumberOfValues(); ++i)
        array.valueNames.push_back(names->GetValue(i));
    }
  }
  return arrays;
}

}  // namespace

Condition::Condition(const std::string& text, const Particles& particles)
    : data_(particles.data()), expression_(particles.owned() > 0 ? text : "", arraysFor(text, data_)) {}

Mask Condition::test(const Particles::Batch& batch, const Monitor& monitor) const {
  std::vector<ArrayView> values = batch.arrays;
  std::vector<std::vector<int>> numbered(values.size());
  for (std::size_t a = 0; a < expression_.arrays().size(); ++a) {
    const std::string& name = expression_.arrays()[a];
    if (values[a]) continue;
    vtkStringArray* texts = textsNamed(data_->GetPointData(), name);
    if (!texts)
      throw std::runtime_error("the array " + name + " is not in the store; select before it is made");
    const std::map<std::string, int> numbers = numberTexts(texts);
    for (vtkIdType i = 0; i < texts->GetNumberOfValues(); ++i)
      numbered[a].push_back(numbers.at(texts->GetValue(i)));
    values[a] = ArrayView::of(numbered[a].data(), batch.positions.count, texts->GetNumberOfComponents());
  }
  return expression_.evaluate(batch.positions, values, monitor);
}

}  // namespace myriad
