#pragma once

#include <vector>

#include "Core/Base/ArrayView.h"

namespace myriad {

/// This category stands for all values that are negative or larger.
constexpr int kOtherCategory = 1024;

/// The whole numbers that occur in an array's first component, in rising order.
std::vector<int> categoriesIn(const ArrayView& array);

/// The same, given that component's range. It need read only a sample if that has all numbers of the range.
std::vector<int> categoriesIn(const ArrayView& array, double least, double greatest);

}  // namespace myriad
