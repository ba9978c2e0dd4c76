#pragma once

#include <map>
#include <string>
#include <vector>

#include "Representations/Passes/GlObjects.h"

namespace myriad {

/// The text of a file in Shaders/, with its includes filled in.
std::string shaderSource(const std::string& name);

/// Macros and their values. A shader that lacks one of its own does not compile; those that shaders share
/// are in Shaders/Shared/Variants.glsl.
using Constants = std::vector<std::pair<std::string, int>>;

std::string definitionsOf(const Constants& constants);

/// A shader program, compiled once for each set of constants that it is used with.
class GlProgram {
 public:
  /// The binding points of the uniform blocks of these names.
  static constexpr GLuint kViewBlock = 0, kShadingBlock = 1, kVolumeBlock = 2;

  /// A file's name gives its stage, as in `Glyph.vert.glsl`.
  GlProgram(std::initializer_list<const char*> files) : files_(files.begin(), files.end()) {}

  /// Throws `DriverError` with the driver's log if it does not compile.
  void use(const Constants& constants = {});
  /// In the variant in use.
  GLint uniform(const char* name);
  void setSize(const char* name, const GlTexture& texture) {
    glUniform2f(uniform(name), static_cast<float>(texture.width()), static_cast<float>(texture.height()));
  }

 private:
  GlObject<GlKind::Program> link(const Constants& constants) const;

  std::vector<std::string> files_;
  std::map<std::pair<GLuint, std::string>, GLint> locations_;
  std::map<Constants, GlObject<GlKind::Program>> variants_;
  GLuint current_ = 0;
};

/// Holds a struct for a uniform block.
class GlUniformBlock {
 public:
  template <class Settings>
  void set(GLuint binding, const Settings& settings) {
    glBindBufferBase(GL_UNIFORM_BUFFER, binding, buffer_.name());
    glBufferData(GL_UNIFORM_BUFFER, sizeof settings, &settings, GL_STREAM_DRAW);
  }

 private:
  GlBuffer buffer_;
};

/// Draws Shaders/Screen.vert.glsl.
class ScreenTriangle {
 public:
  void draw() {
    glBindVertexArray(noAttributes_.name());
    glDrawArrays(GL_TRIANGLES, 0, 3);
  }

 private:
  GlVertexArray noAttributes_;
};

}  // namespace myriad
