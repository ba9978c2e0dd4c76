#include "Representations/Passes/GlObjects.h"

namespace myriad {

GLuint createGlObject(GlKind kind) {
  GLuint name = 0;
  if (kind == GlKind::Buffer) glGenBuffers(1, &name);
  if (kind == GlKind::Framebuffer) glGenFramebuffers(1, &name);
  if (kind == GlKind::Program) name = glCreateProgram();
  if (kind == GlKind::Query) glGenQueries(1, &name);
  if (kind == GlKind::Texture) glGenTextures(1, &name);
  if (kind == GlKind::VertexArray) glGenVertexArrays(1, &name);
  return name;
}

void deleteGlObject(GlKind kind, GLuint name) {
  if (kind == GlKind::Buffer) glDeleteBuffers(1, &name);
  if (kind == GlKind::Framebuffer) glDeleteFramebuffers(1, &name);
  if (kind == GlKind::Program) glDeleteProgram(name);
  if (kind == GlKind::Query) glDeleteQueries(1, &name);
  if (kind == GlKind::Texture) glDeleteTextures(1, &name);
  if (kind == GlKind::VertexArray) glDeleteVertexArrays(1, &name);
}

void fillBuffer(GLenum target, GlBuffer& buffer, std::size_t bytes, const void* data, GLenum usage) {
  glBindBuffer(target, buffer.name());
  glBufferData(target, static_cast<GLsizeiptr>(bytes), data, usage);
  checkAllocation();
}

GLuint resultOf(GlQuery& query) {
  GLuint result = 0;
  glGetQueryObjectuiv(query.name(), GL_QUERY_RESULT, &result);
  return result;
}

void GlTexture::allocate(int width, int height, const TextureFormat& format, int levels) {
  glBindTexture(GL_TEXTURE_2D, name());
  if (width == width_ && height == height_ && format.internal == format_.internal) return;
  if (std::max(width, height) > glInteger(GL_MAX_TEXTURE_SIZE))
    throw DriverError("the driver has no textures of " + std::to_string(std::max(width, height)) + " texels");
  width_ = height_ = 0;
  for (int level = 0; level < levels; ++level) {
    glTexImage2D(GL_TEXTURE_2D, level, format.internal, std::max(1, width >> level),
                 std::max(1, height >> level), 0, format.channels, format.type, nullptr);
  }
  checkAllocation();
  width_ = width, height_ = height, format_ = format;
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, levels - 1);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, levels > 1 ? GL_NEAREST_MIPMAP_NEAREST : GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

void GlTexture::upload(const PixelRect& region, const void* texels) {
  glBindTexture(GL_TEXTURE_2D, name());
  glTexSubImage2D(GL_TEXTURE_2D, 0, region.left, region.bottom, region.width(), region.height(),
                  format_.channels, format_.type, texels);
}

void GlFramebuffer::drawInto(std::initializer_list<GlTexture*> colors, GlTexture* depth, int level) {
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, object_.name());
  if (checked_.empty()) {
    // OpenGL 3.3 takes a framebuffer for incomplete if its read buffer has no attachment.
    glBindFramebuffer(GL_READ_FRAMEBUFFER, object_.name());
    glReadBuffer(GL_NONE);
  }
  std::vector<GLenum> buffers;
  std::vector<GLint> formats{depth ? depth->format().internal : 0};
  for (GlTexture* color : colors) {
    formats.push_back(color->format().internal);
    buffers.push_back(GL_COLOR_ATTACHMENT0 + buffers.size());
    glFramebufferTexture(GL_DRAW_FRAMEBUFFER, buffers.back(), color->name(), level);
  }
  const int count = static_cast<int>(buffers.size());
  for (int i = count; i < colorCount_; ++i)
    glFramebufferTexture(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0 + i, 0, 0);
  colorCount_ = count;
  glFramebufferTexture(GL_DRAW_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, depth ? depth->name() : 0, 0);
  buffers.empty() ? glDrawBuffer(GL_NONE) : glDrawBuffers(count, buffers.data());
  if (checked_.insert(formats).second) checkFramebuffer();
  const GlTexture* any = depth ? depth : *colors.begin();
  glViewport(0, 0, std::max(1, any->width() >> level), std::max(1, any->height() >> level));
}

void scissorTo(const PixelRect& region, int x, int y) {
  glEnable(GL_SCISSOR_TEST);
  glScissor(region.left + x, region.bottom + y, std::max(0, region.width()), std::max(0, region.height()));
}

}  // namespace myriad
