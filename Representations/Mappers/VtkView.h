#pragma once

#include "Core/Sampling/Line.h"

class vtkActor;
class vtkPlaneCollection;
class vtkProp;
class vtkRenderer;

namespace myriad {

/// `planes` are in world space, and may be null.
std::vector<Plane> planesInData(vtkPlaneCollection* planes, const Affine& dataToWorld);

/// The camera as it is at this moment of drawing: tiles, stereo and compositing all change it.
/// `clipPlanes` are in world space, and may be null.
Camera cameraOf(vtkRenderer* renderer, vtkActor* actor, const PixelRect& viewport,
                vtkPlaneCollection* clipPlanes);

/// Sets the lights and the material. Particles that are `coloredByArray` ignore the actor's colours.
void setLighting(vtkRenderer* renderer, vtkActor* actor, const Camera& camera, bool coloredByArray,
                 ShadingSettings& shading);

/// The light that casts shadows: the brightest of those that `setLighting` has set.
int keyLightOf(const ShadingSettings& shading);

/// The segments of an actor's polygonal data.
std::vector<Line> linesOf(vtkRenderer* renderer, vtkActor* actor, const PixelRect& viewport);

/// In the order in which they are drawn.
std::vector<vtkProp*> visiblePropsOf(vtkRenderer* renderer);

/// Whether anything visible but `actor` is translucent.
bool hasOtherTranslucentProps(vtkRenderer* renderer, vtkActor* actor);

}  // namespace myriad
