#pragma once

#include <vtkAlgorithm.h>

#include <cmath>
#include <functional>

namespace myriad {

/// For `Monitor::onProgress`: moves the algorithm's progress bar, and heeds its abort.
inline std::function<bool(double)> progressOf(vtkAlgorithm* algorithm) {
  return [algorithm, shown = 0.0](double share) mutable {
    if (std::abs(share - shown) >= 0.01) algorithm->UpdateProgress(shown = share);
    return !algorithm->GetAbortExecute();
  };
}

}  // namespace myriad
