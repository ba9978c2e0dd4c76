#pragma once

class vtkSMViewProxy;

namespace myriad {

/// Whether a person is at the GUI's controls: the process has Qt views, and no Python code is running.
bool isDrivenByHand(vtkSMViewProxy* view);

/// From now on, a still frame of several samples that is drawn by hand starts with one, and a timer adds the
/// rest in short steps between the GUI's events. Scripts and screenshots still get the finished picture.
void refineWhenIdle(vtkSMViewProxy* view);

}  // namespace myriad
