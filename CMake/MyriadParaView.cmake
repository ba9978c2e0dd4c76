# All that the build must know about ParaView's versions and packagings. The installed CMake package uses it too.

# Debian 13's CMake files insist on Python modules under names that its packages do not have
# (vtkCommonCore.so for vtkCommonCore.cpython-313-*.so). Myriad links none, so they need not be checked.
macro(_myriad_skip_python_modules variable access)
  if("${access}" STREQUAL "MODIFIED_ACCESS")
    list(FILTER ${variable} EXCLUDE REGEX "^(VTK|ParaView)::vtk.*Python$")
  endif()
endmacro()
variable_watch(_cmake_import_check_targets _myriad_skip_python_modules)

# myriad_find_paraview(ARGUMENT...): as find_package. Naming components keeps Qt's development files out of it.
macro(myriad_find_paraview)
  find_package(ParaView ${ARGN} COMPONENTS RemotingServerManager RemotingViews)
  if(ParaView_FOUND AND ParaView_VERSION VERSION_LESS 5.11)
    message(FATAL_ERROR "Myriad needs ParaView 5.11 or later, but ${ParaView_DIR} has ${ParaView_VERSION}")
  endif()
  # ParaView 6 loads OpenGL with glad.
  if(TARGET VTK::glad)
    set(myriad_opengl_loader VTK::glad)
  else()
    set(myriad_opengl_loader VTK::glew VTK::opengl)
  endif()
endmacro()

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
    INSTALL_HEADERS OFF
    PLUGINS ${plugins})
endfunction()
