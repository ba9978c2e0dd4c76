// Puts a finished layer into VTK's frame. VTK's translucency passes put their code at the tags.

uniform sampler2D layerColor;
uniform sampler2D layerDepth;
uniform vec2 layerOrigin;
uniform float leastAlpha;

// clang-format off
//VTK::Output::Dec
//VTK::DepthPeeling::Dec

void main() {
  ivec2 layerTexel = ivec2(gl_FragCoord.xy - layerOrigin);
  float depth = texelFetch(layerDepth, layerTexel, 0).r;
  if (depth >= 1.0) discard;
  gl_FragDepth = depth;
  //VTK::DepthPeeling::PreColor
  vec4 color = texelFetch(layerColor, layerTexel, 0);
#if TRANSLUCENT
  gl_FragData[0] = vec4(color.rgb / max(color.a, 1e-6), color.a);
#else
  gl_FragData[0] = vec4(color.rgb, max(color.a, leastAlpha));
  // ParaView's own ambient occlusion adds these targets, and leaves a pixel alone where they are 0.
  gl_FragData[1] = vec4(0.0);
  gl_FragData[2] = vec4(0.0);
#endif
  //VTK::DepthPeeling::Impl
}
// clang-format on
