// Switches each brick's indirect draw on or off.

#include "BrickTest.glsl"

layout(local_size_x = 64) in;

layout(std430, binding = 0) buffer Commands {
  uvec4 commands[];  // vertices, instances, the first vertex, the first instance
};
layout(std430, binding = 1) buffer Totals {
  uint cellsVisible;
  uint glyphsDrawn;
};

uniform uint nodeCount;

void main() {
  uint index = gl_GlobalInvocationID.x;
  if (index >= nodeCount) return;
  Node node = nodeAt(index);
  bool shows = mayShow(boundsOf(node, vec3(0.0), 0.0));
  commands[index].y = shows ? 1u : 0u;
  if (!shows) return;
  atomicAdd(cellsVisible, 1u);
  atomicAdd(glyphsDrawn, uint(node.count));
}
