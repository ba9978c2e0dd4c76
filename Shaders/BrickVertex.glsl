// A glyph or kernel as Representations/Passes/BrickCache.h keeps it. RADII is 1 if each has its own radius.

#include "Nodes.glsl"

layout(location = 0) in vec3 offset;
layout(location = 1) in uvec2 colorAndNode;
layout(location = 2) in float ownRadius;
layout(location = 3) in float ownWeight;
layout(location = 4) in vec4 pose;
layout(location = 5) in vec4 sizes;

uniform float radiusScale;

vec3 vertexCentre() {
  Node node = nodeAt(colorAndNode.y);
  return positionInView(node.corner + node.size * offset);
}

float vertexRadius() { return (RADII != 0 ? ownRadius : 1.0) * radiusScale; }
