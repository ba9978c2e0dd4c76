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

}  // namespace myriad
