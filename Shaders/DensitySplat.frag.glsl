flat in vec3 share;

out vec4 density;

void main() {
  vec2 weight = 1.0 - abs(floor(gl_FragCoord.xy) - share.xy);
  density = vec4(share.z * weight.x * weight.y);
}
