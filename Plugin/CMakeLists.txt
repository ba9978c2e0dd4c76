paraview_add_plugin(Myriad
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  XML_DOCUMENTATION OFF
  INITIALIZERS myriadInitialize
  EXTRA_INCLUDES Plugin/Initialize.h
  SERVER_MANAGER_XML
    ClipFunctions.xml
    Representation.xml
    ParticleRepresentation.xml
    VolumeRepresentation.xml
  MODULES
    Myriad::Data
    Myriad::Filters
    Myriad::Mappers
    Myriad::Readers
    Myriad::Representations
  MODULE_FILES
    "${PROJECT_SOURCE_DIR}/Data/vtk.module"
    "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
    "${PROJECT_SOURCE_DIR}/Readers/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/Mappers/vtk.module"
    "${PROJECT_SOURCE_DIR}/Representations/vtk.module")
target_link_libraries(Myriad PRIVATE myriad_core)
# ParaView's generated wrappers.
foreach(module IN ITEMS Filters Mappers Readers Representations)
  myriad_compile_in_batches(vtkMyriad${module}CS)
endforeach()

include(Commands.cmake)
