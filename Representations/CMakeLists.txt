vtk_module_add_module(Myriad::Representations
  CLASSES
    vtkMyriadCategoryInformation
    vtkMyriadParticleRepresentation
    vtkMyriadRepresentation
    vtkSMMyriadDragDomain
    vtkSMMyriadFirstColors
    vtkSMMyriadNamedArrayDomain
    vtkSMMyriadSpacingDomain
  SOURCES
    CellOutline.cxx
    ClipPlanes.cxx
    Distribution.cxx
    GlobalMeasures.cxx
    PointGathering.cxx
    Routes.cxx
    SelectionHighlight.cxx)
myriad_source_module(Myriad::Representations myriad_core)
