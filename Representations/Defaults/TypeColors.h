#pragma once

class vtkSMProxy;

namespace myriad {

/// From now on, puts the rows of a display's `ParticleTypeColors` into the colour maps of categories, whose
/// legends then show them too.
void followTypeColors(vtkSMProxy* display);

}  // namespace myriad
