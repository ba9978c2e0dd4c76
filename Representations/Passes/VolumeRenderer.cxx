#include "Representations/Passes/VolumeRenderer.h"

#include "Core/Base/CacheKey.h"

namespace myriad {
namespace {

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

}  // namespace

void VolumeRenderer::prepare(const VolumeScene& scene, int bandHeight) {
  const PixelRect viewport{0, 0, scene.camera.viewport().width(), bandHeight};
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

  shading_.set(GlProgram::kShadingBlock, scene.shading);
  volume_.set(GlProgram::kVolumeBlock, scene.volume);
  constants_ = {{"IS_VOLUME", scene.volume.isoValueCount == 0},
                {"TINTED", tinted},
                {"TARGET_COUNT", slices_.targetCount()}};
}

void VolumeRenderer::use(GlProgram& program, const Constants& more) {
  Constants constants = constants_;
  constants.insert(constants.end(), more.begin(), more.end());
  program.use(constants);
  glUniform1i(program.uniform("bandBottom"), bandBottom_);
  glUniform1f(program.uniform("stackSlice"), static_cast<float>(stackSlice_));
}

void VolumeRenderer::startRays(const GlState& state, const SceneDepth& sceneDepth) {
  constexpr GLfloat kNothing[4] = {};
  sumTarget_.drawInto({&totals_, &marks_, &fronts_}, &rayEnds_);
  for (int i = 0; i < 3; ++i) glClearBufferfv(GL_COLOR, i, kNothing);
  otherTarget_.drawInto({&spans_, &status_}, &rayEnds_);
  writeRayEnds();
  use(setup_);
  glUniform1i(setup_.uniform("sceneDepth"),
              state.bindTexture(0, sceneDepth.texture ? sceneDepth.texture : table_.name()));
  glUniform1i(setup_.uniform("sceneDepthChannel"), sceneDepth.texture ? sceneDepth.channel : -1);
  triangle_.draw();
}

void VolumeRenderer::drawOpenRays() {
  otherTarget_.drawInto({}, &rayEnds_);
  testRayEnds();
  use(probe_);
  triangle_.draw();
}

void VolumeRenderer::splat(const GlState& state, const VolumeScene& scene, const BrickList& bricks) {
  slices_.startStack(rayEnds_);
  testRayEnds();
  use(splat_, {{"RADII", !scene.field.kernels.radii.empty()}, {"WEIGHTS", !scene.field.weights.empty()}});
  splat_.setSize("targetSize", rayEnds_);
  kernels_.bind(state, splat_);
  kernels_.draw(splat_, bricks,
                [&](const BrickNode& brick) { return kernelsDrawn_ += brick.count, brick.count; });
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
  scissorTo(scene.region, 0, bandBottom_);
  use(finish_);
  glUniform1i(finish_.uniform("totals"), state.bindTexture(0, totals_.name()));
  glUniform1i(finish_.uniform("marks"), state.bindTexture(1, marks_.name()));
  glUniform1i(finish_.uniform("fronts"), state.bindTexture(2, fronts_.name()));
  glUniform1i(finish_.uniform("layers"), static_cast<GLint>(layers.size()));
  for (std::size_t i = 0; i < layers.size(); ++i) {
    otherTarget_.drawInto({&layers[i].color, &layers[i].depth}, nullptr);
    glUniform1i(finish_.uniform("layer"), static_cast<GLint>(i));
    triangle_.draw();
  }
}

void VolumeRenderer::drawBand(const Frame& frame, const VolumeScene& band, StackLimit& limit) {
  view_.set(GlProgram::kViewBlock, band.camera.settings());
  scissorTo(band.region);
  glEnable(GL_DEPTH_TEST);
  glBlendFunc(GL_ONE, GL_ONE);
  startRays(frame.state, frame.sceneDepth);

  // A volume needs no gradients, so each target holds four slices.
  const int segments = SliceRing::kTargets * (band.volume.isoValueCount == 0 ? 4 : 1);
  BrickSweep sweep(band, segments);
  for (PixelRect pixels; sweep.advance();) {
    const PixelRect carried = sweep.firstSlice() == stackSlice_ + segments ? pixels : PixelRect{};
    stackSlice_ = sweep.firstSlice();
    scissorTo(band.region);
    if (!limit.allowsNext([this] { drawOpenRays(); })) break;
    pixels = sweep.coveredPixels();
    scissorTo(pixels);
    splat(frame.state, band, sweep.bricks());
    march(frame.state, band, carried);
    maskEndedRays(frame.state);
  }
  stacksDrawn_ += limit.drawn();
  finish(frame.state, band, frame.layers);
}

void VolumeRenderer::draw(const Frame& frame, const VolumeScene& scene) {
  constexpr std::size_t kMostBandPixels = 1 << 20;
  const int width = scene.camera.viewport().width(), height = scene.camera.viewport().height();
  const int mostRows = std::max(1, static_cast<int>(frame.budget.shrunk(kMostBandPixels)) / width);
  const int bands = (height + mostRows - 1) / mostRows, rows = (height + bands - 1) / bands;
  GlState::startPlain();
  limits_.resize(bands);
  for (StackLimit& limit : limits_) limit.startFrame(frame.isComplete);
  prepare(scene, rows);
  const DensityField& field = scene.field;
  const Palette& palette = scene.palette;
  kernels_.startFrame({&field.kernels, keyOf(field.weightSerial, palette.tint, palette.tintSerial), nullptr,
                       palette.tints.data(), field.weights.data()},
                      scene.camera, frame.budget.bytesOn(driver_));
  for (Layer& layer : frame.layers) layer.prepareToDraw(scene.region, width, height, kRgba8, kRed32f);
  kernelsDrawn_ = stacksDrawn_ = 0;
  for (int i = 0; i < bands; ++i) {
    bandBottom_ = i * rows;
    VolumeScene band = scene;
    band.camera = scene.camera.cropped({0, bandBottom_, width, bandBottom_ + rows});
    band.region.bottom -= bandBottom_, band.region.top -= bandBottom_;
    band.region = band.region.within(band.camera.viewport());
    if (!band.region.empty()) drawBand(frame, band, limits_[i]);
  }
}

}  // namespace myriad
