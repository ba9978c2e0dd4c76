layout(points) in;
layout(triangle_strip, max_vertices = 4) out;

in Kernel {
  vec4 sphere;
  vec4 tint;
  vec4 corners;
  float weight;
  float depth;
}
kernel[];

flat out vec4 sphere;
flat out float kernelWeight;
flat out vec4 kernelTint;

void main() {
  vec4 corners = kernel[0].corners;
  if (corners.x >= corners.z || corners.y >= corners.w) return;
  for (int i = 0; i < 4; ++i) {
    sphere = kernel[0].sphere;
    kernelWeight = kernel[0].weight;
    kernelTint = kernel[0].tint;
    gl_Position = vec4(mix(corners.xy, corners.zw, vec2(i & 1, i >> 1)), kernel[0].depth, 1.0);
    EmitVertex();
  }
}
