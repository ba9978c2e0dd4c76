# Sets `pass_sources` to the OpenGL passes and the shaders that they embed.
set(pass_sources
  BrickCache.cxx
  CellQueryPass.cxx
  CompositePass.cxx
  DensitySplatPass.cxx
  DepthPyramidPass.cxx
  GlObjects.cxx
  GlProgram.cxx
  GlState.cxx
  GlyphPass.cxx
  OpenGLRenderer.cxx
  OpenGLVisibility.cxx
  ShadingPass.cxx
  VolumeRenderer.cxx
  VolumeStacks.cxx)
list(TRANSFORM pass_sources PREPEND "${CMAKE_CURRENT_LIST_DIR}/")

set(shader_folder "${PROJECT_SOURCE_DIR}/Shaders")
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS RELATIVE "${shader_folder}" "${shader_folder}/*.glsl")
list(TRANSFORM shaders PREPEND "${shader_folder}/" OUTPUT_VARIABLE shader_paths)
set(embedded "${CMAKE_CURRENT_BINARY_DIR}/EmbeddedShaders.inc")
set(embedder "${PROJECT_SOURCE_DIR}/CMake/EmbedShaders.cmake")
add_custom_command(
  OUTPUT "${embedded}"
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${shader_folder}" "-DNAMES=${shaders}" "-DOUTPUT=${embedded}" -P "${embedder}"
  DEPENDS ${shader_paths} "${embedder}"
  COMMENT "Embedding the shaders"
  VERBATIM)
list(APPEND pass_sources "${embedded}")
