#include "Representations/Passes/VolumeRenderer.h"

namespace myriad {
namespace {

constexpr GLuint kVolumeBlock = 2;
constexpr TextureFormat kRg32f{GL_RG32F, GL_RG, GL_FLOAT};

void testRayEnds() {
  glDepthFunc(GL_LESS);
  glDepthMask(GL_FALSE);
  glEnable(GL_BLEND);
}

void writeRayEnds() {
  glDepthFunc(GL_ALWAYS);
  glDepthMask(GL_TRUE);
  glDisable(GL_BLEND);
}

template <class T>
std::vector<T> valuesOf(const KernelList& kernels, const Buffer<T>& bySlot, T otherwise) {
  std::vector<T> values(kernels.size, otherwise);
  for (std::size_t i = 0; i < kernels.size && !bySlot.empty(); ++i) values[i] = bySlot[kernels.slot[i]];
  return values;
}

}  // namespace

void VolumeRenderer::prepare(const VolumeScene& scene) {
  const PixelRect& viewport = scene.camera.viewport();
  const auto allocate = [&](GlTexture& texture, const TextureFormat& format) {
    texture.allocate(viewport.width(), viewport.height(), format);
  };
  for (GlTexture* texture : {&spans_, &totals_, &marks_}) allocate(*texture, kRgba32f);
  allocate(fronts_, kRgba16f);
  allocate(status_, kRg32f);
  allocate(rayEnds_, kDepth32f);
  const bool tinted = scene.volume.tint != kNoTint;
  slices_.allocate(viewport, tinted);
  const auto entries = static_cast<int>(scene.palette.table.size());
  table_.allocate(entries, 1, kRgba32f);
  table_.upload({0, 0, entries, 1}, scene.palette.table.data());

  view_.set(GlProgram::kViewBlock, scene.camera.settings());
  shading_.set(GlProgram::kShadingBlock, scene.shading);
  volume_.set(kVolumeBlock, scene.volume);
  constants_ = {{"IS_VOLUME", scene.volume.isoValueCount == 0},
                {"TINTED", tinted},
                {"TARGET_COUNT", slices_.targetCount()}};
}

void VolumeRenderer::use(GlProgram& program, const Constants& more) {
  Constants constants = constants_;
  constants.insert(constants.end(), more.begin(), more.end());
  program.use(constants);
  const GLuint name = glInteger(GL_CURRENT_PROGRAM), block = glGetUniformBlockIndex(name, "Volume");
  if (block != GL_INVALID_INDEX) glUniformBlockBinding(name, block, kVolumeBlock);
  glUniform1f(program.uniform("stackSlice"), static_cast<float>(stackSlice_));
}

void VolumeRenderer::startRays(const GlState& state, const SceneDepth& sceneDepth) {
  constexpr GLfloat kNothing[4] = {};
  sumTarget_.drawInto({&totals_, &marks_, &fronts_}, &rayEnds_);
  for (int i = 0; i < 3; ++i) glClearBufferfv(GL_COLOR, i, kNothing);
  otherTarget_.drawInto({&spans_, &status_}, &rayEnds_);
  writeRayEnds();
  use(setup_);
  glUniform1i(setup_.uniform("sceneDepth"), state.bindTexture(0, sceneDepth.texture));
  glUniform1i(setup_.uniform("sceneDepthChannel"), sceneDepth.texture ? sceneDepth.channel : -1);
  triangle_.draw();
}

void VolumeRenderer::drawOpenRays() {
  otherTarget_.drawInto({}, &rayEnds_);
  testRayEnds();
  use(probe_);
  triangle_.draw();
}

void VolumeRenderer::uploadKernels(const VolumeScene& scene, const KernelList& kernels) {
  const std::vector<float> weights = valuesOf(kernels, scene.field.weights, 1.f);
  const std::vector<std::uint32_t> tints = valuesOf(kernels, scene.palette.tints, kWhite);
  const std::array<const void*, 6> columns{kernels.x.data(),      kernels.y.data(), kernels.z.data(),
                                           kernels.radius.data(), weights.data(),   tints.data()};
  const std::size_t bytes = kernels.size * sizeof(float);
  glBindVertexArray(kernelArray_.name());
  glBindBuffer(GL_ARRAY_BUFFER, kernelBuffer_.name());
  glBufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(bytes * columns.size()), nullptr, GL_STREAM_DRAW);
  for (GLuint i = 0; i < columns.size(); ++i) {
    glBufferSubData(GL_ARRAY_BUFFER, static_cast<GLintptr>(i * bytes), static_cast<GLsizeiptr>(bytes),
                    columns[i]);
    const auto* offset = reinterpret_cast<const void*>(i * bytes);
    columns[i] == tints.data() ? glVertexAttribIPointer(i, 1, GL_UNSIGNED_INT, 0, offset)
                               : glVertexAttribPointer(i, 1, GL_FLOAT, GL_FALSE, 0, offset);
    glVertexAttribDivisor(i, 1);
    glEnableVertexAttribArray(i);
  }
}

void VolumeRenderer::splat(const VolumeScene& scene, const KernelList& kernels) {
  slices_.startStack(rayEnds_);
  testRayEnds();
  use(splat_);
  glUniform2f(splat_.uniform("targetSize"), static_cast<float>(rayEnds_.width()),
              static_cast<float>(rayEnds_.height()));
  uploadKernels(scene, kernels);
  glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(kernels.size));
}

void VolumeRenderer::march(const GlState& state, const VolumeScene& scene, const PixelRect& carried) {
  sumTarget_.drawInto({&totals_, &marks_, &fronts_}, &rayEnds_);
  use(march_, {{"CLIP_PLANE_COUNT", scene.camera.settings().clipPlaneCount}});
  glUniform1i(march_.uniform("slices"), state.bindTexture(0, slices_.texture(), GL_TEXTURE_2D_ARRAY));
  glUniform1i(march_.uniform("spans"), state.bindTexture(1, spans_.name()));
  glUniform1i(march_.uniform("status"), state.bindTexture(2, status_.name()));
  glUniform1i(march_.uniform("table"), state.bindTexture(3, table_.name()));
  glUniform1i(march_.uniform("carriedLayer"), slices_.carriedLayer());
  glUniform4i(march_.uniform("carriedPixels"), carried.left, carried.bottom, carried.right, carried.top);
  glUniform1i(march_.uniform("targetCount"), SliceRing::kTargets);
  triangle_.draw();
  state.bindTexture(0, 0, GL_TEXTURE_2D_ARRAY);
}

void VolumeRenderer::maskEndedRays(const GlState& state) {
  statusTarget_.drawInto({&status_}, &rayEnds_);
  writeRayEnds();
  use(mask_);
  glUniform1i(mask_.uniform("spans"), state.bindTexture(1, spans_.name()));
  glUniform1i(mask_.uniform("marks"), state.bindTexture(2, marks_.name()));
  triangle_.draw();
}

void VolumeRenderer::finish(const GlState& state, const VolumeScene& scene, std::vector<Layer>& layers) {
  GlState::startPlain();
  scissorTo(scene.region);
  use(finish_);
  glUniform1i(finish_.uniform("totals"), state.bindTexture(0, totals_.name()));
  glUniform1i(finish_.uniform("marks"), state.bindTexture(1, marks_.name()));
  glUniform1i(finish_.uniform("fronts"), state.bindTexture(2, fronts_.name()));
  glUniform1i(finish_.uniform("layers"), static_cast<GLint>(layers.size()));
  for (std::size_t i = 0; i < layers.size(); ++i) {
    layers[i].prepareToDraw(scene.region, totals_.width(), totals_.height(), kRgba8, kRed32f);
    otherTarget_.drawInto({&layers[i].color, &layers[i].depth}, nullptr);
    glUniform1i(finish_.uniform("layer"), static_cast<GLint>(i));
    triangle_.draw();
  }
}

std::uint64_t VolumeRenderer::draw(const GlState& state, const VolumeScene& scene,
                                   const SceneDepth& sceneDepth, bool complete, std::vector<Layer>& layers) {
  GlState::startPlain();
  prepare(scene);
  scissorTo(scene.region);
  glEnable(GL_DEPTH_TEST);
  glBlendFunc(GL_ONE, GL_ONE);
  startRays(state, sceneDepth);

  // A volume needs no gradients, so each target holds four slices.
  const int segments = SliceRing::kTargets * (scene.volume.isoValueCount == 0 ? 4 : 1);
  Sweep sweep(scene, segments);
  // One stack early, since each takes its first slice from the one before.
  sweep.start(scene.region, scene.nearestSlice - static_cast<float>(segments), scene.farthestSlice,
              [](const PixelRect&) { return true; });
  limit_.startFrame(complete);
  std::uint64_t kernels = 0;
  for (PixelRect pixels; sweep.advance();) {
    const PixelRect carried = sweep.firstSlice() == stackSlice_ + segments ? pixels : PixelRect{};
    stackSlice_ = sweep.firstSlice();
    scissorTo(scene.region);
    if (!limit_.allowsNext([this] { drawOpenRays(); })) break;
    pixels = sweep.coveredPixels();
    scissorTo(pixels);
    splat(scene, sweep.kernels());
    march(state, scene, carried);
    maskEndedRays(state);
    kernels += sweep.kernels().size;
  }
  finish(state, scene, layers);
  return kernels;
}

}  // namespace myriad
