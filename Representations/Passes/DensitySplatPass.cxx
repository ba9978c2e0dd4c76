#include "Representations/Passes/DensitySplatPass.h"

#include "Representations/Passes/GlState.h"

namespace myriad {
namespace {

/// A particle's place in voxels, kept between the outermost centres, and the share of a voxel that it fills.
Float4 splatOf(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid, std::size_t index) {
  const Vec3d place = (positions.vectorAt(index) - grid.origin) / grid.voxel,
              last = (grid.size - 1).as<double>();
  const double radius = (radii.array ? radii.array.at(index) : radii.constant) * radii.scale / grid.voxel;
  const bool counts =
      isFinite(place) && Box{{}, last}.grown(0.5).contains(place) && radius > 0 && std::isfinite(radius);
  return counts ? Float4::of(upper(lower(place, last), Vec3d{}), 4 * kPi / 3 * radius * radius * radius)
                : Float4{};
}

void streamSplats(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid) {
  constexpr std::size_t kBatch = std::size_t{1} << 20;
  GlBuffer buffer;
  GlVertexArray attributes;
  glBindVertexArray(attributes.name());
  glBindBuffer(GL_ARRAY_BUFFER, buffer.name());
  glEnableVertexAttribArray(0);
  glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, nullptr);
  Buffer<Float4> splats(std::min(kBatch, positions.count));
  for (std::size_t first = 0; first < positions.count; first += kBatch) {
    const std::size_t count = std::min(kBatch, positions.count - first);
#pragma omp parallel for
    for (std::size_t i = 0; i < count; ++i) splats[i] = splatOf(positions, radii, grid, first + i);
    fillBuffer(GL_ARRAY_BUFFER, buffer, count * sizeof(Float4), splats.data(), GL_STREAM_DRAW);
    glDrawArrays(GL_POINTS, 0, static_cast<GLsizei>(count));
  }
}

}  // namespace

std::vector<float> splatDensity(const ArrayView& positions, const Radii& radii, const VoxelGrid& grid) {
  GlState::startPlain();
  GlObject<GlKind::Texture> volume;
  GlObject<GlKind::Framebuffer> framebuffer;
  glBindTexture(GL_TEXTURE_3D, volume.name());
  glTexImage3D(GL_TEXTURE_3D, 0, GL_R32F, grid.size.x, grid.size.y, grid.size.z, 0, GL_RED, GL_FLOAT,
               nullptr);
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer.name());
  glFramebufferTexture(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, volume.name(), 0);
  checkAllocation();
  checkFramebuffer();
  const GLfloat zero[4] = {};
  glClearBufferfv(GL_COLOR, 0, zero);
  glViewport(0, 0, grid.size.x, grid.size.y);
  glEnable(GL_PROGRAM_POINT_SIZE);
  glEnable(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE);

  GlProgram program{"DensitySplat.vert.glsl", "DensitySplat.geom.glsl", "DensitySplat.frag.glsl"};
  program.use();
  const Vec3f size = grid.size.as<float>();
  glUniform3f(program.uniform("gridSize"), size.x, size.y, size.z);
  streamSplats(positions, radii, grid);

  std::vector<float> density(grid.count());
  glGetTexImage(GL_TEXTURE_3D, 0, GL_RED, GL_FLOAT, density.data());
  return density;
}

}  // namespace myriad
