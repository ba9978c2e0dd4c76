vtk_module_add_module(Myriad::Filters
  CLASSES
    vtkMyriadParticleBonds
    vtkMyriadParticleDensity
  SOURCES
    BondedData.cxx
    DistributedBonds.cxx
    FilterInput.cxx)
myriad_source_module(Myriad::Filters myriad_core myriad_cuda)
paraview_add_server_manager_xmls(XMLS
  "${PROJECT_SOURCE_DIR}/Plugin/ParticleBonds.xml"
  "${PROJECT_SOURCE_DIR}/Plugin/ParticleDensity.xml")
