// The members of the block that takes a glyph from stage to stage.

flat vec4 sphere;
flat vec2 ownPixel;
flat uvec2 look;  // the packed radius and the colour
#if SHAPE != 0
flat vec4 pose;
flat vec4 sizes;
#endif
