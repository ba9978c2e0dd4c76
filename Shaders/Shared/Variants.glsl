// Settings that an OpenGL pass may fix when it compiles a shader, which lets the compiler drop branches and
// unroll loops. Otherwise, and on the CPU, they are read as the frame is drawn.

#ifndef LIGHT_COUNT
#define LIGHT_COUNT shading.lightCount
#endif
#ifndef REGION_PLANE_COUNT
#define REGION_PLANE_COUNT shading.regionPlaneCount
#endif
#ifndef BLENDS_NORMALS
#define BLENDS_NORMALS shading.blendsNormals
#endif
#ifndef DRAWS_OUTLINES
#define DRAWS_OUTLINES shading.drawsOutlines
#endif
#ifndef OCCLUSION_MODE
#define OCCLUSION_MODE shading.occlusionMode
#endif
#ifndef CLIP_PLANE_COUNT
#define CLIP_PLANE_COUNT view.clipPlaneCount
#endif
#ifndef KEEPS_OWN_PIXEL
#define KEEPS_OWN_PIXEL view.keepsOwnPixel
#endif
#ifndef MAY_BE_SHINY
#define MAY_BE_SHINY 1
#endif
#ifndef MAY_HAVE_LAMPS
#define MAY_HAVE_LAMPS 1  // positional lights
#endif
