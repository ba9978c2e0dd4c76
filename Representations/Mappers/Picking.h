#pragma once

#include "Core/Cpu/Image.h"

class vtkHardwareSelector;
class vtkPointSet;

namespace myriad {

/// Optional point arrays that say where a point came from, for inputs that were merged or exchanged.
constexpr const char* kOriginalPointArray = "MyriadOriginalPoint";
constexpr const char* kOriginalBlockArray = "MyriadOriginalBlock";
constexpr const char* kOriginalProcessArray = "MyriadOriginalProcess";

/// Turns a picture of particle indices into the colours that the selector's current pass expects.
void encodeForSelector(vtkHardwareSelector* selector, vtkPointSet* data, const Image& indices, Image& colors);

}  // namespace myriad
