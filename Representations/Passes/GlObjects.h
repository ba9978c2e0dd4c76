#pragma once

#include <initializer_list>
#include <set>
#include <utility>

#include "Core/Scene/Camera.h"
#include "Representations/Passes/Driver.h"

namespace myriad {

enum class GlKind { Buffer, Framebuffer, Program, Query, Texture, VertexArray };

GLuint createGlObject(GlKind kind);
void deleteGlObject(GlKind kind, GLuint name);

/// Owns an OpenGL object, which it creates on first use. Its context must be current then and at its end.
template <GlKind kKind>
class GlObject {
 public:
  GlObject() = default;
  GlObject(GlObject&& other) noexcept : name_(std::exchange(other.name_, 0)) {}
  GlObject& operator=(GlObject&& other) noexcept {
    std::swap(name_, other.name_);
    return *this;
  }
  ~GlObject() {
    if (name_) deleteGlObject(kKind, name_);
  }

  GLuint name() { return name_ ? name_ : name_ = createGlObject(kKind); }

 private:
  GLuint name_ = 0;
};

using GlBuffer = GlObject<GlKind::Buffer>;
using GlQuery = GlObject<GlKind::Query>;
using GlVertexArray = GlObject<GlKind::VertexArray>;

/// Gives a buffer new storage, and leaves it bound. Commands that are queued keep the old, so nothing waits.
void fillBuffer(GLenum target, GlBuffer& buffer, std::size_t bytes, const void* data, GLenum usage);

/// Counts the samples of what is drawn during its life.
class SampleCount {
 public:
  SampleCount(GLenum kind, GlQuery& query) : kind_(kind) { glBeginQuery(kind, query.name()); }
  ~SampleCount() { glEndQuery(kind_); }
  SampleCount(const SampleCount&) = delete;
  SampleCount& operator=(const SampleCount&) = delete;

 private:
  GLenum kind_;
};

/// Waits for the device if need be.
GLuint resultOf(GlQuery& query);

struct TextureFormat {
  GLint internal;
  GLenum channels, type;
};

constexpr TextureFormat kRgba8{GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE};
constexpr TextureFormat kRgba16f{GL_RGBA16F, GL_RGBA, GL_FLOAT};
constexpr TextureFormat kRgba32f{GL_RGBA32F, GL_RGBA, GL_FLOAT};
constexpr TextureFormat kRed32f{GL_R32F, GL_RED, GL_FLOAT};
constexpr TextureFormat kDepth32f{GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT};

/// A 2D texture that is read texel by texel. Its methods leave it bound to the active unit.
class GlTexture {
 public:
  /// Keeps the storage if it already has this size and format.
  void allocate(int width, int height, const TextureFormat& format, int levels = 1);
  void upload(const PixelRect& region, const void* texels);

  GLuint name() { return object_.name(); }
  int width() const { return width_; }
  int height() const { return height_; }
  const TextureFormat& format() const { return format_; }

 private:
  GlObject<GlKind::Texture> object_;
  int width_ = 0, height_ = 0;
  TextureFormat format_{};
};

class GlFramebuffer {
 public:
  /// Draws into these textures from now on, over their whole size. `depth` may be null.
  void drawInto(std::initializer_list<GlTexture*> colors, GlTexture* depth, int level = 0);

 private:
  GlObject<GlKind::Framebuffer> object_;
  int colorCount_ = 0;
  std::set<std::vector<GLint>> checked_;  ///< the attachments' formats
};

/// Limits drawing to a rectangle, given from the point `x`, `y` of the target.
void scissorTo(const PixelRect& region, int x = 0, int y = 0);

}  // namespace myriad
