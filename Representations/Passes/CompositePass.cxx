#include "Representations/Passes/CompositePass.h"

#include <vtkInformation.h>
#include <vtkOpenGLRenderPass.h>
#include <vtkOpenGLRenderWindow.h>
#include <vtkOpenGLShaderCache.h>
#include <vtkProp.h>
#include <vtkShaderProgram.h>

#include <stdexcept>

namespace myriad {
namespace {

std::vector<vtkOpenGLRenderPass*> renderPassesOf(vtkProp* prop) {
  std::vector<vtkOpenGLRenderPass*> passes;
  vtkInformation* keys = prop->GetPropertyKeys();
  const int count = keys && keys->Has(vtkOpenGLRenderPass::RenderPasses())
                        ? keys->Length(vtkOpenGLRenderPass::RenderPasses())
                        : 0;
  passes.reserve(count);
  for (int i = 0; i < count; ++i) {
    passes.push_back(static_cast<vtkOpenGLRenderPass*>(keys->Get(vtkOpenGLRenderPass::RenderPasses(), i)));
  }
  return passes;
}

vtkShaderProgram* useProgram(const GlState& state, vtkAbstractMapper* mapper, vtkProp* prop,
                             bool translucent) {
  const std::string header = "//VTK::System::Dec\n";
  std::string vertex = header + shaderSource("Screen.vert.glsl"), geometry;
  std::string fragment =
      header + definitionsOf({{"TRANSLUCENT", translucent}}) + shaderSource("Composite.frag.glsl");
  const auto passes = translucent ? renderPassesOf(prop) : std::vector<vtkOpenGLRenderPass*>();
  for (vtkOpenGLRenderPass* pass : passes)
    pass->PreReplaceShaderValues(vertex, geometry, fragment, mapper, prop);
  for (vtkOpenGLRenderPass* pass : passes)
    pass->PostReplaceShaderValues(vertex, geometry, fragment, mapper, prop);
  vtkOpenGLShaderCache* cache = state.window()->GetShaderCache();
  cache->ReleaseCurrentShader();  // our own programs have been bound behind its back
  vtkShaderProgram* program = cache->ReadyShaderProgram(vertex.c_str(), fragment.c_str(), geometry.c_str());
  if (!program) throw std::runtime_error("the OpenGL driver cannot compile Composite.frag.glsl");
  for (vtkOpenGLRenderPass* pass : passes) pass->SetShaderParameters(program, mapper, prop);
  return program;
}

}  // namespace

void Layer::prepareToDraw(const PixelRect& pixels, int width, int height, const TextureFormat& colors,
                          const TextureFormat& depths) {
  region = pixels;
  left = bottom = 0;
  color.allocate(width, height, colors);
  depth.allocate(width, height, depths);
}

std::size_t Layer::upload(const Image& image, const PixelRect& viewport) {
  region = image.shownPart();
  if (region.empty()) return 0;
  left = region.left, bottom = region.bottom;
  // A rank draws a small part of the view. Growing in steps keeps a moving camera from allocating.
  constexpr int kStep = 64;
  const auto roomFor = [](int needed, int held, int most) {
    return std::max(needed, std::min(most, needed <= held ? held : needed + kStep));
  };
  const int width = roomFor(region.width(), color.width(), viewport.width());
  const int height = roomFor(region.height(), color.height(), viewport.height());
  const PixelRect texels{0, 0, region.width(), region.height()};
  const std::size_t first = image.indexOf(left, bottom);
  color.allocate(width, height, kRgba8);
  depth.allocate(width, height, kRed32f);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, image.region.width());
  color.upload(texels, &image.color[first]);
  depth.upload(texels, &image.depth[first]);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
  return (sizeof(Rgba) + sizeof(float)) * region.width() * region.height();
}

void Layer::download(Image& image) {
  image.resize({0, 0, color.width(), color.height()});
  image.covered = region;
  glBindTexture(GL_TEXTURE_2D, color.name());
  glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, image.color.data());
  glBindTexture(GL_TEXTURE_2D, depth.name());
  glGetTexImage(GL_TEXTURE_2D, 0, depth.format().channels, GL_FLOAT, image.depth.data());
}

SceneDepth SceneDepth::of(const float* depths, const PixelRect& viewport, GlTexture& texture) {
  if (!depths) return {};
  texture.allocate(viewport.width(), viewport.height(), kRed32f);
  texture.upload(viewport, depths);
  return {texture.name(), 0};
}

std::vector<float> SceneDepth::read() const {
  if (!texture) return {};
  glBindTexture(GL_TEXTURE_2D, texture);
  GLint width = 0, height = 0;
  glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
  glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_HEIGHT, &height);
  const std::size_t count = static_cast<std::size_t>(width) * height, channels = channel + 1;
  std::vector<float> depths(count * channels);
  glGetTexImage(GL_TEXTURE_2D, 0, channel == 0 ? GL_DEPTH_COMPONENT : GL_RG, GL_FLOAT, depths.data());
  for (std::size_t i = 0; i < count; ++i)
    depths[i] = depths[i * channels + channel] < 0 ? 1 : depths[i * channels + channel];
  depths.resize(count);
  return depths;
}

void CompositePass::draw(const GlState& state, vtkAbstractMapper* mapper, vtkProp* prop, Layer& layer,
                         bool translucent) {
  if (layer.region.empty()) return;
  state.resumeTarget(layer.region);
  if (!translucent) glDisable(GL_BLEND);
  if (layer.hasSoftEdges) {
    glEnablei(GL_BLEND, 0);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  }
  vtkShaderProgram* program = useProgram(state, mapper, prop, translucent);
  const float origin[2] = {static_cast<float>(state.viewport().left + layer.left),
                           static_cast<float>(state.viewport().bottom + layer.bottom)};
  program->SetUniform2f("layerOrigin", origin);
  if (program->IsUniformUsed("layerColor"))
    program->SetUniformi("layerColor", state.bindTexture(0, layer.color.name()));
  if (!translucent) program->SetUniformf("leastAlpha", layer.hasSoftEdges ? 0 : 1);
  program->SetUniformi("layerDepth", state.bindTexture(1, layer.depth.name()));
  triangle_.draw();
}

SceneDepth CompositePass::findSceneDepth(const GlState& state, vtkAbstractMapper* mapper, vtkProp* prop) {
  // Dual depth peeling draws without a depth buffer, and hands its shaders the opaque depth as a texture.
  vtkShaderProgram* program = useProgram(state, mapper, prop, true);
  if (program->IsUniformUsed("opaqueDepth")) {
    GLint unit = 0;
    glGetUniformiv(program->GetHandle(), program->FindUniform("opaqueDepth"), &unit);
    const GLint ours = glInteger(GL_ACTIVE_TEXTURE);
    glActiveTexture(GL_TEXTURE0 + unit);
    const GLint texture = glInteger(GL_TEXTURE_BINDING_2D);
    glActiveTexture(ours);
    return {static_cast<GLuint>(texture), 1};
  }
  return copyDepthBuffer(state);
}

SceneDepth CompositePass::copyDepthBuffer(const GlState& state) {
  const GLint framebuffer = glInteger(GL_DRAW_FRAMEBUFFER_BINDING);
  GLint attached = GL_NONE;
  glGetFramebufferAttachmentParameteriv(GL_DRAW_FRAMEBUFFER, framebuffer ? GL_DEPTH_ATTACHMENT : GL_DEPTH,
                                        GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, &attached);
  if (attached == GL_NONE || glInteger(GL_SAMPLE_BUFFERS) > 0) return {};
  const PixelRect viewport = state.viewport();
  glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
  depthCopy_.allocate(viewport.width(), viewport.height(), kDepth32f);
  glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, viewport.left, viewport.bottom, viewport.width(),
                      viewport.height());
  return {depthCopy_.name(), 0};
}

}  // namespace myriad
