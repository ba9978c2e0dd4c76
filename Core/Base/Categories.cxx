#include "Core/Base/Categories.h"

namespace myriad {

std::vector<int> categoriesIn(const ArrayView& array) {
  unsigned char seen[kOtherCategory + 1] = {};
  array.visit([&](auto* values) {
#pragma omp parallel for reduction(| : seen[:kOtherCategory + 1]) if (array.count > 1 << 16)
    for (std::size_t i = 0; i < array.count; ++i) {
      const auto value = static_cast<double>(values[i * array.components]);
      seen[value >= 0 && value < kOtherCategory ? static_cast<int>(value) : kOtherCategory] = 1;
    }
  });
  std::vector<int> found;
  for (int value = 0; value <= kOtherCategory; ++value) {
    if (seen[value]) found.push_back(value);
  }
  return found;
}

std::vector<int> categoriesIn(const ArrayView& array, double least, double greatest) {
  constexpr std::size_t kSamples = 4093;
  if (isReal(array.type) || least < 0 || greatest >= kOtherCategory || array.count < kSamples)
    return categoriesIn(array);
  std::vector<double> sample{least, greatest};
  for (std::size_t i = 0; i < kSamples; ++i) sample.push_back(array.at(i * array.count / kSamples));
  std::vector<int> found = categoriesIn(ArrayView::of(sample.data(), sample.size()));
  return static_cast<double>(found.size()) == greatest - least + 1 ? found : categoriesIn(array);
}

}  // namespace myriad
