// From the finished rays to a layer for VTK's frame.

#include "Volume/Common.glsl"

uniform sampler2D totals;
uniform sampler2D marks;
uniform sampler2D fronts;
uniform int layer;
uniform int layers;
uniform int bandBottom;

layout(location = 0) out vec4 color;
layout(location = 1) out vec4 depth;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy) - ivec2(0, bandBottom);
  vec4 total = texelFetch(totals, pixel, 0);
  vec4 front = texelFetch(fronts, pixel, 0);
  vec4 mark = texelFetch(marks, pixel, 0);
  Ray ray =
      Ray(rayU(float(pixel.x)), rayV(float(pixel.y)), Span(0.0, 0.0, kNoCap, kNoCap),
          colorOf(total.rgb, total.a), colorOf(front.rgb, front.a), mark.x, mark.y, mark.z, 1.0 - mark.w);
  Fragment fragment = fragmentOf(ray, layer, layers);
  color = vec4(fragment.color.rgb, fragment.color.a);
  depth = vec4(fragment.windowDepth);
}
