#pragma once

#include <map>
#include <string>

class vtkSMProxy;
class vtkSMSessionProxyManager;

namespace myriad {

/// For each array, the names that a source has given to its values so far.
using Labelled = std::map<std::string, std::map<int, std::string>>;

/// Gives each category in the source's data a name and a colour in its array's colour map, unless a user has
/// made that a continuous one.
void addCategoriesOf(vtkSMProxy* source, Labelled& labelled);

/// The same for one array, whose colour map becomes one of categories.
void forceCategoriesOf(vtkSMProxy* source, const std::string& array);

/// Unless `cluster` has a colour map, makes one in which the largest stand apart and the rest are grey.
void colorLargestClusters(vtkSMSessionProxyManager* manager);

}  // namespace myriad
