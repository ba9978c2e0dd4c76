#include "Representations/Passes/ShadingPass.h"

#include "Core/Scene/OccupancyPyramid.h"

namespace myriad {

void ShadingPass::uploadOccupancy(const OccupancyPyramid& pyramid) {
  if (std::exchange(occupancySerial_, pyramid.serial()) == pyramid.serial()) return;
  glBindTexture(GL_TEXTURE_3D, occupancy_.name());
  GLint index = 0;
  for (const OccupancyPyramid::Level& level : pyramid.levels()) {
    glTexImage3D(GL_TEXTURE_3D, index++, GL_R8, level.size.x, level.size.y, level.size.z, 0, GL_RED,
                 GL_UNSIGNED_BYTE, level.values.data());
  }
  checkAllocation();
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MAX_LEVEL, index - 1);
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
  for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R}) {
    glTexParameteri(GL_TEXTURE_3D, axis, GL_CLAMP_TO_BORDER);
  }
}

void ShadingPass::draw(const GlState& state, const Scene& scene, GBuffer& source, int x, int y,
                       bool asLayer) {
  const ShadingSettings& shading = scene.shading;
  const bool positional = std::any_of(shading.lights, shading.lights + shading.lightCount,
                                      [](const Light& light) { return light.position.w > 0; });
  program_.use({{"LAYER", asLayer},
                {"LIGHT_COUNT", shading.lightCount},
                {"REGION_PLANE_COUNT", shading.regionPlaneCount},
                {"BLENDS_NORMALS", shading.blendsNormals},
                {"DRAWS_OUTLINES", shading.drawsOutlines},
                {"OCCLUSION_MODE", shading.occlusionMode},
                {"MAY_HAVE_LAMPS", positional},
                {"MAY_BE_SHINY", shading.specular.x + shading.specular.y + shading.specular.z > 0}});
  settings_.set(GlProgram::kShadingBlock, shading);
  glUniform1i(program_.uniform("depths"), state.bindTexture(0, source.depth.name()));
  glUniform1i(program_.uniform("surfaces"), state.bindTexture(1, source.surfaces.name()));
  glUniform2f(program_.uniform("viewportOrigin"), static_cast<float>(x), static_cast<float>(y));
  glUniform1f(program_.uniform("opacity"), scene.opacity);
  if (scene.occupancy) {
    uploadOccupancy(*scene.occupancy);
    const Vec3f size = scene.occupancy->levels()[0].size.as<float>();
    glUniform3f(program_.uniform("perVoxel"), 1 / size.x, 1 / size.y, 1 / size.z);
  }
  // Even if unused: samplers of different kinds must not share a unit.
  glUniform1i(program_.uniform("occupancy"), state.bindTexture(2, occupancy_.name(), GL_TEXTURE_3D));
  triangle_.draw();
}

}  // namespace myriad
