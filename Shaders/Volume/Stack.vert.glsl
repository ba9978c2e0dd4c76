// One triangle over the rays that reach the stack.

#include "Volume/Common.glsl"

void main() {
  gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, stackClipDepth(), 1.0);
}
