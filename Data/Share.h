#pragma once

#include <cstddef>

#include "Core/Base/Geometry.h"
#include "vtkMyriadDataModule.h"

class vtkDataSet;

namespace myriad {

/// One process's part of particles that are spread over several. It travels as field data.
struct VTKMYRIADDATA_EXPORT Share {
  std::size_t owned = 0;  ///< the first points: those with their centre in `region`
  std::size_t drawn = 0;  ///< with the halo that follows them; any further points are only ends of bonds
  Box region;             ///< this process shows only what lies in it; empty if it shows everything
  Box bounds;             ///< of all processes' particles but strays
  double spacing = 0;     ///< of all processes' particles

  /// All of the data if it carries no share. `data` may be null.
  static Share of(vtkDataSet* data);
  void writeTo(vtkDataSet* data) const;
};

}  // namespace myriad
