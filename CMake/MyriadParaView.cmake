# Finds ParaView and builds the plugin. All that depends on ParaView's version or packaging is here.

# Naming the components keeps Qt's development files out of the build.
find_package(ParaView 5.11 REQUIRED COMPONENTS RemotingServerManager RemotingViews)

find_program(MYRIAD_PVBATCH pvbatch HINTS "${ParaView_PREFIX_PATH}/bin" REQUIRED)
set(myriad_plugin_folder "${CMAKE_INSTALL_LIBDIR}/${PARAVIEW_PLUGIN_SUBDIR}/Myriad")

function(myriad_build_plugin)
  paraview_plugin_scan(
    PLUGIN_FILES "${PROJECT_SOURCE_DIR}/paraview.plugin"
    PROVIDES_PLUGINS plugins
    ENABLE_BY_DEFAULT ON
    HIDE_PLUGINS_FROM_CACHE ON)
  # ParaView enters the folder of this file, which would be the top folder a second time.
  set_property(GLOBAL PROPERTY _paraview_plugin_Myriad_file "${PROJECT_SOURCE_DIR}/Plugin/paraview.plugin")
  paraview_plugin_build(
    RUNTIME_DESTINATION "${CMAKE_INSTALL_BINDIR}"
    LIBRARY_DESTINATION "${CMAKE_INSTALL_LIBDIR}"
    LIBRARY_SUBDIRECTORY "${PARAVIEW_PLUGIN_SUBDIR}"
    PLUGINS ${plugins})
endfunction()
