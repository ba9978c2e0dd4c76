#pragma once

// All that differs between the versions of VTK and ParaView that Myriad builds with.

#include <vtkVersionMacros.h>

// VTK 9.4 (ParaView 6) loads OpenGL with glad in place of GLEW.
#if __has_include(<vtk_glad.h>)
#include <vtk_glad.h>
#else
#include <vtk_glew.h>
#endif
