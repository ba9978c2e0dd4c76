# Sets `pass_sources` to the OpenGL passes and the shaders that they embed.
myriad_sources_in(pass_sources "${CMAKE_CURRENT_LIST_DIR}")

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
