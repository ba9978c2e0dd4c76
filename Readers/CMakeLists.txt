vtk_module_add_module(Myriad::Readers
  CLASSES
    vtkMyriadReader
  SOURCES
    FrameToPolyData.cxx
    StoreOutput.cxx)
myriad_source_module(Myriad::Readers myriad_formats)
