include(../Passes/Passes.cmake)

vtk_module_add_module(Myriad::Mappers
  CLASSES
    vtkMyriadMapper
    vtkMyriadParticleMapper
    vtkMyriadVolumeMapper
  SOURCES
    ColorMapping.cxx
    OcclusionVolume.cxx
    ParticleFrame.cxx
    ParticleGlyphs.cxx
    ParticleInput.cxx
    Picking.cxx
    VolumeField.cxx
    VolumePalette.cxx
    VtkView.cxx
    ${pass_sources})
myriad_source_module(Myriad::Mappers myriad_core myriad_cuda ${myriad_opengl_loader})
