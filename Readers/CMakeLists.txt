vtk_module_add_module(Myriad::Readers
  CLASSES
    vtkMyriadReader
  SOURCES
    FrameToPolyData.cxx
    Store/StoreOutput.cxx)
myriad_source_module(Myriad::Readers myriad_formats)
paraview_add_server_manager_xmls(XMLS "${PROJECT_SOURCE_DIR}/Plugin/MyriadReader.xml")
