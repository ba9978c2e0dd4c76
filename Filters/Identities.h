#pragma once

#include "Core/Base/Buffer.h"
#include "Filters/FilterRun.h"

namespace myriad {

/// What tells the particles of one frame in another.
struct Identities {
  /// The values of `id`. Without that array they are the rows, with a warning. Collective.
  Identities(const FilterRun& run, vtkDataSet* data);

  /// Throws if rows would have to serve for frames of different sizes.
  void checkAgainst(std::size_t otherRows) const;

  ArrayView ids;         ///< of all this rank's points
  std::size_t owned;     ///< the first of those; the rest are copies
  std::size_t rows = 0;  ///< of all ranks; 0 if there is an `id`

 private:
  vtkSmartPointer<vtkDataArray> given_;
  Buffer<std::int64_t> numbered_;
};

}  // namespace myriad
