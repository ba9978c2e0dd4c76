paraview_add_plugin(Myriad
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  XML_DOCUMENTATION OFF
  MODULES
    Myriad::Filters
    Myriad::Parallel
    Myriad::Readers
    Myriad::Representations
  MODULE_FILES
    "${PROJECT_SOURCE_DIR}/Filters/Parallel/vtk.module"
    "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
    "${PROJECT_SOURCE_DIR}/Readers/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/vtk.module")
