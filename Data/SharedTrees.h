#pragma once

#include <vtkDataArray.h>

#include "Core/Scene/GlyphSet.h"

namespace myriad {

/// The tree over `positions`, which are the first of `owner`'s as they were at `stamp`. The array knows the
/// trees over it for as long as anyone draws them, so all its representations and views build one.
TreePointer sharedTree(vtkDataArray* owner, const ArrayView& positions, vtkMTimeType stamp,
                       Quantization quantization, TreePointer earlier);

}  // namespace myriad
