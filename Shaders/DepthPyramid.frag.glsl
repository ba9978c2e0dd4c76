uniform sampler2D finer;

out float farthest;

float depthAt(ivec2 texel) { return texelFetch(finer, min(texel, textureSize(finer, 0) - 1), 0).r; }

void main() {
  ivec2 texel = 2 * ivec2(gl_FragCoord.xy);
  farthest = max(max(depthAt(texel), depthAt(texel + ivec2(1, 0))),
                 max(depthAt(texel + ivec2(0, 1)), depthAt(texel + ivec2(1, 1))));
}
