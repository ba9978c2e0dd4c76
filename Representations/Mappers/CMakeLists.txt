include(../Passes/Passes.cmake)
myriad_module_sources(.)
vtk_module_add_module(Myriad::Mappers CLASSES ${classes} SOURCES ${sources} ${pass_sources})
myriad_source_module(Myriad::Mappers myriad_core myriad_cuda ${myriad_opengl_loader})
