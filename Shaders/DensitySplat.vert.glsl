layout(location = 0) in vec4 splat;  // the place in voxels, and the amount

void main() { gl_Position = splat; }
