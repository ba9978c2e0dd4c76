myriad_sources_in(sources . Parallel)
vtk_module_add_module(Myriad::Data SOURCES ${sources})
myriad_source_module(Myriad::Data myriad_core)
# A ParaView without MPI has one rank.
if(TARGET VTK::ParallelMPI)
  vtk_module_link(Myriad::Data PRIVATE VTK::ParallelMPI VTK::mpi)
  vtk_module_definitions(Myriad::Data PRIVATE MYRIAD_HAS_MPI)
endif()
