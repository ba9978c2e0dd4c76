// Sends a particle to the two layers beside it, as a point of two by two voxels in each.

layout(points) in;
layout(points, max_vertices = 2) out;

uniform vec3 gridSize;

flat out vec3 share;  // the place in the layer, and the amount that the layer gets

void main() {
  vec4 splat = gl_in[0].gl_Position;
  vec3 corner = min(floor(splat.xyz), gridSize - 2.0);
  for (int above = 0; above < 2; ++above) {
    float layer = corner.z + float(above);
    share = vec3(splat.xy, splat.w * (1.0 - abs(splat.z - layer)));
    gl_Position = vec4(2.0 * (corner.xy + 1.0) / gridSize.xy - 1.0, 0.0, 1.0);
    gl_PointSize = 2.0;
    gl_Layer = int(layer);
    EmitVertex();
  }
}
