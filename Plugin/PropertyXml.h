#pragma once

#include "Core/Base/Properties.h"

namespace myriad {

/// The properties as members of a proxy whose class is a `vtkMyriadRepresentation`.
std::string propertyXml(const PropertySet& properties);

/// Their groups in the panel, which show while `representation` is the one chosen.
std::string panelXml(const PropertySet& properties, const std::string& representation);

}  // namespace myriad
