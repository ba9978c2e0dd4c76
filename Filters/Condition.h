#pragma once

#include "Core/Analysis/Expression.h"
#include "Data/Particles.h"

namespace myriad {

/// An expression on the arrays of one data set.
class Condition {
 public:
  /// Throws `std::invalid_argument` for a mistake. Data without particles lists no arrays, so none is found
  /// then.
  Condition(const std::string& text, const Particles& particles);

  /// The arrays that a batch must start with.
  std::vector<std::string> arrays() const { return expression_.arrays(); }
  Mask test(const Particles::Batch& batch, const Monitor& monitor) const;

 private:
  vtkDataSet* data_;
  Expression expression_;
};

}  // namespace myriad
