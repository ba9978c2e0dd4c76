vtk_module_add_module(Myriad::Data
  SOURCES Ranks.cxx VtkData.cxx
  PRIVATE_HEADERS Compatibility.h Memory.h Ranks.h VtkData.h)
myriad_source_module(Myriad::Data)
