vtk_module_add_module(Myriad::Representations
  CLASSES
    vtkMyriadParticleRepresentation
    vtkMyriadRepresentation
    vtkSMMyriadDragDomain
    vtkSMMyriadNamedArrayDomain
    vtkSMMyriadSpacingDomain
  SOURCES
    CellOutline.cxx
    ClipPlanes.cxx
    PointGathering.cxx)
myriad_source_module(Myriad::Representations myriad_core)
