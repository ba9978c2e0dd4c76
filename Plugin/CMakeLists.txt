add_executable(FillProxyXml FillProxyXml.cxx PropertyXml.cxx)
myriad_source_target(FillProxyXml)
target_link_libraries(FillProxyXml PRIVATE myriad_formats)
set_target_properties(FillProxyXml PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

# Proxies that others build on come first.
file(GLOB templates CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.xml)
list(PREPEND templates ClipFunctions.xml Representation.xml)
list(REMOVE_DUPLICATES templates)
set(proxies "")
foreach(name IN LISTS templates)
  set(template "${CMAKE_CURRENT_SOURCE_DIR}/${name}")
  set(filled "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  add_custom_command(OUTPUT "${filled}" COMMAND FillProxyXml "${template}" "${filled}"
    DEPENDS FillProxyXml "${template}" VERBATIM)
  list(APPEND proxies "${filled}")
endforeach()

paraview_add_plugin(Myriad
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_CLIENT
  REQUIRED_ON_SERVER
  XML_DOCUMENTATION OFF
  INITIALIZERS myriadInitialize
  EXTRA_INCLUDES Plugin/Initialize.h
  SERVER_MANAGER_XML ${proxies}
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

# One path for the manual, whatever ParaView's version.
file(CREATE_LINK "${CMAKE_INSTALL_LIBDIR}/${PARAVIEW_PLUGIN_SUBDIR}" "${PROJECT_BINARY_DIR}/plugins" SYMBOLIC)

include(Commands.cmake)
