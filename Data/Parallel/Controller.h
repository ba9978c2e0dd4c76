#pragma once

#include "Core/Base/Ranks.h"
#include "vtkMyriadDataModule.h"

class vtkMultiProcessController;

namespace myriad {

/// Through the communicator of an MPI controller, which must outlive it. Null for any other controller.
VTKMYRIADDATA_EXPORT std::shared_ptr<Transport> transportOf(vtkMultiProcessController* controller);

/// One rank alone unless the controller is MPI's.
VTKMYRIADDATA_EXPORT Ranks ranksOf(vtkMultiProcessController* controller);

/// Those of the global controller. A VTK class that ParaView makes asks once, and passes them on.
VTKMYRIADDATA_EXPORT Ranks allRanks();

}  // namespace myriad
