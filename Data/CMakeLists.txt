vtk_module_add_module(Myriad::Data
  SOURCES Ranks.cxx VtkData.cxx
  PRIVATE_HEADERS Ranks.h VtkData.h)
myriad_source_module(Myriad::Data)
