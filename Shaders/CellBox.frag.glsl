in float depth;

void main() { gl_FragDepth = depth * (1.0 - 1e-5); }
