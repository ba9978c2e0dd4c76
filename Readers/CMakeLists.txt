myriad_module_sources(.)
vtk_module_add_module(Myriad::Readers CLASSES ${classes} SOURCES ${sources})
myriad_source_module(Myriad::Readers myriad_formats)
