#pragma once

class vtkSMProxy;

namespace myriad {

/// Completes the first settings of a new display: its shape, radii and colours, from a frame that has enough
/// particles to tell. After one of ParaView's filters, particles keep the look that they had before it.
void chooseFirstLook(vtkSMProxy* display);

/// Gives a new line chart of one of our tables its x axis.
void chooseFirstChart(vtkSMProxy* chart);

}  // namespace myriad
