vtk_module_add_module(Myriad::Parallel
  SOURCES Ranks.cxx
  HEADERS Ranks.h)
myriad_source_module(Myriad::Parallel)
