myriad_module_sources(.)
vtk_module_add_module(Myriad::Filters CLASSES ${classes} SOURCES ${sources})
myriad_source_module(Myriad::Filters myriad_core myriad_cuda)
