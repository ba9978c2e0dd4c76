// The tree's nodes, as Representations/Passes/NodeTable.h lays them out. Needs `view`.

uniform sampler2D nodes;
uniform vec3 pivot[3];  // a point near the eye: the high and low parts of its place, then it in view space
uniform uint noBits;    // 0, which keeps a compiler from reordering a sum

struct Node {
  vec3 corner;  // from the pivot, in the data's space
  vec3 size;
  float radius;  // the largest in it, before scaling
  float count;   // 0 unless it is a brick
};

Node nodeAt(uint index) {
  ivec2 texel = ivec2(3u * (index & 2047u), index >> 11);
  vec4 high = texelFetch(nodes, texel, 0);
  vec4 low = texelFetch(nodes, texel + ivec2(1, 0), 0);
  vec3 coarse = uintBitsToFloat(floatBitsToUint(high.xyz - pivot[0]) ^ noBits);
  return Node(coarse + (low.xyz - pivot[1]), texelFetch(nodes, texel + ivec2(2, 0), 0).xyz, high.w, low.w);
}

vec3 positionInView(vec3 fromPivot) {
  return pivot[2] + vec3(dot(view.toView[0].xyz, fromPivot), dot(view.toView[1].xyz, fromPivot),
                         dot(view.toView[2].xyz, fromPivot));
}
