#pragma once

#include "Core/Analysis/ExpressionText.h"
#include "Core/Base/ArrayView.h"
#include "Core/Base/Buffer.h"
#include "Core/Base/Monitor.h"

namespace myriad {

/// One byte a particle: 1 if it is chosen, else 0.
using Mask = Buffer<std::uint8_t>;

/// A condition on a particle's position and arrays. A blank one is true for all.
class Expression {
 public:
  /// Throws `std::invalid_argument` for a mistake.
  Expression(const std::string& text, const std::vector<NamedArray>& arrays);

  /// Those that it reads.
  const std::vector<std::string>& arrays() const { return arrays_; }

  /// On all threads. `values` has a view for each of `arrays()`. NaN counts as false.
  Mask evaluate(const ArrayView& positions, const std::vector<ArrayView>& values,
                const Monitor& monitor) const;

 private:
  ExpressionText text_;
  std::vector<std::string> arrays_;
};

}  // namespace myriad
