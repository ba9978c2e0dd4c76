#pragma once

#include <set>

#include "Core/Base/Monitor.h"
#include "Core/Base/Ranks.h"
#include "Data/VtkData.h"

class vtkInformation;

namespace myriad {

/// One execution of a filter: its input, the ranks, progress, abort, warnings and errors.
class FilterRun {
 public:
  /// Runs `work` on all ranks together. If it fails on any, the first reports that the filter cannot do its
  /// `task`, and why; an abort is silent. `warned` holds the last run's warnings, which are not repeated, or
  /// an animation would give them for each frame. Returns whether the work was done.
  static bool attempt(vtkAlgorithm* filter, vtkDataObject* input, const char* task,
                      std::set<std::string>& warned, const std::function<void(const FilterRun&)>& work);

  /// For `FillInputPortInformation`: any data set with points, composite ones too.
  static int acceptParticles(vtkInformation* port);

  /// The cell in the field data of `data`, or that of another rank if this piece has none. Collective.
  Cell commonCell(vtkDataSet* data) const { return commonCellOf(ranks, data, true); }

  vtkDataObject* input;
  Ranks ranks;
  Monitor monitor;
};

}  // namespace myriad
