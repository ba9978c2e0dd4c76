// Only the depth test matters.

void main() {}
