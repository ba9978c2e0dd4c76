vtk_module_add_module(Myriad::Representations
  CLASSES
    vtkSMMyriadNamedArrayDomain)
myriad_source_module(Myriad::Representations myriad_core)
