#include "Representations/Passes/Driver.h"

#include <set>
#include <string>
#include <string_view>

namespace myriad {
namespace {

std::string_view textOf(const GLubyte* text) { return text ? reinterpret_cast<const char*>(text) : ""; }

std::size_t freeVideoBytes(const std::set<std::string_view>& extensions) {
  constexpr GLenum kAvailableOnNvidia = 0x9049, kFreeBuffersOnAmd = 0x87FB;
  GLint kibibytes[4] = {};
  if (extensions.count("GL_NVX_gpu_memory_info")) {
    glGetIntegerv(kAvailableOnNvidia, kibibytes);
  } else if (extensions.count("GL_ATI_meminfo")) {
    glGetIntegerv(kFreeBuffersOnAmd, kibibytes);
  }
  return kibibytes[0] > 0 ? static_cast<std::size_t>(kibibytes[0]) << 10 : 0;
}

}  // namespace

GLint glInteger(GLenum name) {
  GLint value = 0;
  glGetIntegerv(name, &value);
  return value;
}

bool isSoftwareRenderer() {
  const std::string_view renderer = textOf(glGetString(GL_RENDERER));
  for (const char* mark : {"llvmpipe", "softpipe", "SWR", "SwiftShader", "Software", "Basic Render"}) {
    if (renderer.find(mark) != std::string_view::npos) return true;
  }
  return false;
}

void checkAllocation() {
  constexpr int kMostFlags = 8;  // a lost context reports errors for ever
  GLenum error = glGetError();
  for (int i = 0; i < kMostFlags && error != GL_NO_ERROR; ++i, error = glGetError()) {
    if (error == GL_OUT_OF_MEMORY) throw OutOfVideoMemory();
  }
}

void checkFramebuffer() {
  const GLenum status = glCheckFramebufferStatus(GL_DRAW_FRAMEBUFFER);
  if (status != GL_FRAMEBUFFER_COMPLETE)
    throw DriverError("the driver refuses a framebuffer, with status " + std::to_string(status));
}

DriverFeatures DriverFeatures::probe() {
  std::set<std::string_view> extensions;
  for (GLint i = glInteger(GL_NUM_EXTENSIONS); i-- > 0;)
    extensions.insert(textOf(glGetStringi(GL_EXTENSIONS, i)));
  DriverFeatures features;
  features.indirectDraws = extensions.count("GL_ARB_compute_shader") &&
                           extensions.count("GL_ARB_multi_draw_indirect") &&
                           extensions.count("GL_ARB_shader_storage_buffer_object") && glDispatchCompute &&
                           glMemoryBarrier && glMultiDrawArraysIndirect;
  features.timers = glQueryCounter && glGetQueryObjectui64v;
  GLfloat range[2] = {1, 1};
  glGetFloatv(GL_POINT_SIZE_RANGE, range);
  features.largestPoint = range[1];
  features.freeBytes = freeVideoBytes(extensions);
  return features;
}

}  // namespace myriad
