#pragma once

#include "Core/Base/Properties.h"

namespace myriad {

enum Backend { kAutoBackend, kOpenGLBackend, kCpuBackend };

inline PropertyFacts::Choices backendChoices() {
  return {{"Auto", kAutoBackend}, {"OpenGL", kOpenGLBackend}, {"CPU", kCpuBackend}};
}

}  // namespace myriad
