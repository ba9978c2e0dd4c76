# `cmake --install` and the Debian package. The plugin and the commands have their own install rules.

# ParaView loads what it finds in the folder `plugins` beside its programs, and looks nowhere else unasked.
file(RELATIVE_PATH link_target "/${CMAKE_INSTALL_BINDIR}/plugins" "/${myriad_plugin_folder}")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/package")
file(CREATE_LINK "${link_target}" "${PROJECT_BINARY_DIR}/package/Myriad" SYMBOLIC)
install(FILES "${PROJECT_BINARY_DIR}/package/Myriad" DESTINATION "${CMAKE_INSTALL_BINDIR}/plugins")
install(DIRECTORY docs Examples DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/myriad")
install(FILES README.md LICENSE NOTICE.md CITATION.cff CONTRIBUTING.md DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/myriad")
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/myriad" RENAME copyright)
# The notices of the very libraries that this build uses, where they are Debian's.
foreach(package IN ITEMS paraview libeigen3-dev libmuparser-dev libhwy-dev libfast-float-dev gemmi-dev tao-pegtl-dev zlib1g-dev libzstd-dev
                         libbz2-dev liblzma-dev libthrust-dev nlohmann-json3-dev libnetcdf-dev libhdf5-dev)
  file(REAL_PATH "/usr/share/doc/${package}/copyright" notice)
  install(FILES "${notice}" DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/myriad/notices" RENAME ${package} OPTIONAL)
endforeach()

# The CMake package, for plain VTK programs.
include(CMakePackageConfigHelpers)
set(myriad_public_modules Mappers Readers Filters)
set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Myriad")
configure_package_config_file(CMake/MyriadConfig.cmake.in package/MyriadConfig.cmake
  INSTALL_DESTINATION "${config_folder}" PATH_VARS myriad_plugin_folder CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(package/MyriadConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  "${PROJECT_BINARY_DIR}/package/MyriadConfig.cmake"
  "${PROJECT_BINARY_DIR}/package/MyriadConfigVersion.cmake"
  CMake/MyriadParaView.cmake
  DESTINATION "${config_folder}")
foreach(module IN LISTS myriad_public_modules)
  get_target_property(source_folder Myriad::${module} SOURCE_DIR)
  get_target_property(binary_folder Myriad::${module} BINARY_DIR)
  file(GLOB headers CONFIGURE_DEPENDS "${source_folder}/vtkMyriad*.h")
  install(FILES ${headers} "${binary_folder}/vtkMyriad${module}Module.h" TYPE INCLUDE)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME myriad)
set(CPACK_PACKAGE_CONTACT "The Myriad authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "ParaView plugin for molecular dynamics and other particle data")
# Leaves out the wrapping archives that ParaView's macros install as `development`.
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_COMPONENTS_GROUPING ALL_COMPONENTS_IN_ONE)
set(CPACK_COMPONENTS_ALL runtime Unspecified)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# A plugin loads only in the minor version of ParaView that it was built for.
math(EXPR next_minor "${ParaView_VERSION_MINOR} + 1")
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS
  "paraview (>= ${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR})"
  "paraview (<< ${ParaView_VERSION_MAJOR}.${next_minor})"
  python3-paraview python3-numpy libqt5svg5 libgl1-mesa-dri xvfb openmpi-bin)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ffmpeg)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS paraview-dev)
include(CPack)
