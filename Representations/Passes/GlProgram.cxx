#include "Representations/Passes/GlProgram.h"

#include <sstream>
#include <stdexcept>

namespace myriad {
namespace {

void attachShader(GLuint program, GLenum stage, const std::string& name, const Constants& constants) {
  const std::string source = "#version 330 core\n" + definitionsOf(constants) + shaderSource(name);
  const char* text = source.c_str();
  const GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, &text, nullptr);
  glCompileShader(shader);
  glAttachShader(program, shader);
  glDeleteShader(shader);  // it lives on with the program
  GLint compiled = 0;
  glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
  if (compiled) return;
  char log[4096] = "";
  glGetShaderInfoLog(shader, sizeof log, nullptr, log);
  throw std::runtime_error("the OpenGL driver cannot compile " + name + ": " + log);
}

}  // namespace

std::string shaderSource(const std::string& name) {
  static const std::map<std::string, const char*> kFiles{
#include "EmbeddedShaders.inc"
  };
  const std::string include = "#include \"";
  std::istringstream lines(kFiles.at(name));
  std::string source;
  for (std::string line; std::getline(lines, line);) {
    const bool includes = line.rfind(include, 0) == 0;
    source +=
        includes ? shaderSource(line.substr(include.size(), line.rfind('"') - include.size())) : line + '\n';
  }
  return source;
}

std::string definitionsOf(const Constants& constants) {
  std::string text;
  for (const auto& [name, value] : constants) text += "#define " + name + " " + std::to_string(value) + "\n";
  return text;
}

GlObject<GlKind::Program> GlProgram::link(const Constants& constants) const {
  GlObject<GlKind::Program> program;
  attachShader(program.name(), GL_VERTEX_SHADER, vertex_, constants);
  attachShader(program.name(), GL_FRAGMENT_SHADER, fragment_, constants);
  if (!geometry_.empty()) attachShader(program.name(), GL_GEOMETRY_SHADER, geometry_, constants);
  glLinkProgram(program.name());
  GLint linked = 0;
  glGetProgramiv(program.name(), GL_LINK_STATUS, &linked);
  if (!linked) {
    char log[4096] = "";
    glGetProgramInfoLog(program.name(), sizeof log, nullptr, log);
    throw std::runtime_error("the OpenGL driver cannot link " + fragment_ + ": " + log);
  }
  for (const auto& [block, binding] : {std::pair{"View", kViewBlock}, std::pair{"Shading", kShadingBlock}}) {
    const GLuint index = glGetUniformBlockIndex(program.name(), block);
    if (index != GL_INVALID_INDEX) glUniformBlockBinding(program.name(), index, binding);
  }
  return program;
}

void GlProgram::use(const Constants& constants) {
  auto variant = variants_.find(constants);
  if (variant == variants_.end()) variant = variants_.emplace(constants, link(constants)).first;
  current_ = variant->second.name();
  glUseProgram(current_);
}

}  // namespace myriad
