#pragma once

#include "Core/Cpu/Image.h"

class vtkHardwareSelector;
class vtkDataSet;

namespace myriad {

/// Turns a picture of particle indices into the colours that the selector's current pass expects.
void encodeForSelector(vtkHardwareSelector* selector, vtkDataSet* data, const Image& indices, Image& colors);

}  // namespace myriad
