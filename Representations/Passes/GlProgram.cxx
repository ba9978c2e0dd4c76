#include "Representations/Passes/GlProgram.h"

#include <sstream>

namespace myriad {
namespace {

GLenum stageOf(const std::string& name) {
  const auto is = [&](const char* kind) { return name.find(kind) != std::string::npos; };
  if (is(".comp.")) return GL_COMPUTE_SHADER;
  return is(".vert.") ? GL_VERTEX_SHADER : is(".geom.") ? GL_GEOMETRY_SHADER : GL_FRAGMENT_SHADER;
}

void attachShader(GLuint program, GLenum stage, const std::string& name, const Constants& constants) {
  const char* version = stage == GL_COMPUTE_SHADER ? "#version 430 core\n" : "#version 330 core\n";
  const std::string source = version + definitionsOf(constants) + shaderSource(name);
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
  throw DriverError("the driver cannot compile " + name + ": " + log);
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
  for (const std::string& file : files_) attachShader(program.name(), stageOf(file), file, constants);
  glLinkProgram(program.name());
  GLint linked = 0;
  glGetProgramiv(program.name(), GL_LINK_STATUS, &linked);
  if (!linked) {
    char log[4096] = "";
    glGetProgramInfoLog(program.name(), sizeof log, nullptr, log);
    throw DriverError("the driver cannot link " + files_.back() + ": " + log);
  }
  for (const auto& [block, binding] :
       {std::pair{"View", kViewBlock}, {"Shading", kShadingBlock}, {"Volume", kVolumeBlock}}) {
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

GLint GlProgram::uniform(const char* name) {
  const auto [entry, isNew] = locations_.try_emplace({current_, name});
  return isNew ? entry->second = glGetUniformLocation(current_, name) : entry->second;
}

}  // namespace myriad
