// A fragment for each node of each periodic image: 2 if it may show, 1 if it nearly may, else 0.

#include "BrickTest.glsl"

uniform uint nodeCount;
uniform uvec3 imageCounts;
uniform vec3 imageVectors[3];
uniform float nearness;  // in sizes of the brick

out uint verdict;

void main() {
  uint item = uint(gl_FragCoord.y) * 2048u + uint(gl_FragCoord.x);
  uint image = item / nodeCount, row = image / imageCounts.x;
  vec3 shift = imageVectors[0] * float(image % imageCounts.x) + imageVectors[1] * float(row % imageCounts.y) +
               imageVectors[2] * float(row / imageCounts.y);
  Node node = nodeAt(item % nodeCount);
  verdict = 0u;
  if (mayShow(boundsOf(node, shift, 0.0))) {
    verdict = 2u;
  } else if (nearness > 0.0 && mayShow(boundsOf(node, shift, nearness))) {
    verdict = 1u;
  }
}
