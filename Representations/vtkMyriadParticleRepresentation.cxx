#include "vtkMyriadParticleRepresentation.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMyriadParticleRepresentation);
