myriad_module_sources(. Defaults)
vtk_module_add_module(Myriad::Representations CLASSES ${classes} SOURCES ${sources})
myriad_source_module(Myriad::Representations myriad_core ${CMAKE_DL_LIBS})
vtk_module_include(Myriad::Representations PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/Defaults>")
