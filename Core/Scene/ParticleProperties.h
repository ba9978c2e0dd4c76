#pragma once

#include "Core/Scene/Backend.h"
#include "Core/Scene/Settings.h"

namespace myriad {

/// The names and codes in the table of shapes.
PropertyFacts::Choices shapeChoices();

/// The properties of `Particles`. A member here is all that ParaView, the mapper and the caches need.
struct ParticleProperties : PropertySet {
  enum Occlusion { kOff, kLocal, kCones, kTraced };
  enum Culls { kCullsCells = 1, kCullsGlyphs = 2 };
  enum Thins { kNever, kWhileInteracting, kAlways };
  enum Anchor { kTail, kMiddle, kHead };
  enum DensityMethod { kOpenMP, kGLSL, kCUDA };

  /// A constant, and an array that takes its place.
  struct Length {
    Property<double> constant;
    ArrayProperty array;
  };

  Group glyphs = group("Particles");

  Property<int> shape =
      choice("ParticleShape", shapeChoices()).startsFromData().help("The glyph drawn at each point.");
  ArrayProperty radiusArray = array("ParticleRadiusArray", "scalars")
                                  .prefers("radius radii rad diameter diameters diam")
                                  .help("Each particle's radius. Choose None for one radius for all.");
  Property<double> radius = number("ParticleRadius", 0)
                                .startsAtSpacings(0.5)
                                .appliesIf(radiusArray, false)
                                .help(
                                    "The radius when no radius array is chosen. It starts at half the "
                                    "distance between neighbours; 0 measures that anew for each time step.");
  Property<TextTable> typeRadii = table("ParticleTypeRadii")
                                      .help(
                                          "Radii for some types or elements, by name or number. They come "
                                          "before the array and the constant.");
  Property<TextTable> typeColors =
      table("ParticleTypeColors")
          .help(
              "Colours for some types or elements, such as #b87333 or gold. They go into the colour map of "
              "that array, and so into its legend.");
  Property<double> radiusScale =
      number("ParticleRadiusScale", 1)
          .startsFromData()
          .slider(0, 2)
          .help("Multiplies the size of every particle. About 0.25 gives balls and sticks.");
  ArrayProperty orientationArray =
      array("ParticleOrientationArray", "any")
          .prefers("orientation dipole")
          .appliesIf(shape, kEllipsoid, kDipole, kCapsule, kSuperquadric)
          .help(
              "A quaternion (w, x, y, z) that turns the glyph, or a vector along its x axis. A dipole whose "
              "vector is zero is drawn as a plain sphere.");
  ArrayProperty axesArray =
      array("ParticleAxesArray", "vectors")
          .prefers("shape")
          .appliesIf(shape, kEllipsoid, kCapsule, kSuperquadric)
          .help("The three semi-axes. A capsule lies along the longest, with the shortest as its radius.");
  Property<bool> axesAreDiameters =
      flag("ParticleAxesAreDiameters", false)
          .appliesIf(shape, kEllipsoid, kCapsule, kSuperquadric)
          .help("The axes array holds diameters, as the shapex, shapey and shapez of a LAMMPS compute do.");
  ArrayProperty blockinessArray =
      array("ParticleBlockinessArray", "any")
          .prefers("blockiness")
          .appliesIf(shape, kSuperquadric)
          .help("Each particle's two exponents, along z and about z, as LIGGGHTS has them; or one for both.");
  Property<double> blockiness = number("ParticleBlockiness", 6)
                                    .slider(1, 20)
                                    .appliesIf(shape, kSuperquadric)
                                    .help(
                                        "The exponent where there is no array: 1 is an octahedron, 2 an "
                                        "ellipsoid, and more a rounded box.");
  Length capsuleLength =
      shapeLength(kCapsule, "ParticleCapsuleLength", 1,
                  "distance between the centres of the caps, where there are no semi-axes.");
  ArrayProperty arrowArray = array("ParticleArrowArray", "vectors")
                                 .prefers("displacement velocity force dipole")
                                 .appliesIf(shape, kArrow)
                                 .help("The vectors that the arrows show.");
  Property<double> arrowScale =
      number("ParticleArrowScale", 0)
          .appliesIf(shape, kArrow)
          .help(
              "An arrow's length over its vector's. 0 makes the longest of each time step three times the "
              "distance between neighbours.");
  Property<double> arrowRadius =
      number("ParticleArrowRadius", 0)
          .appliesIf(shape, kArrow)
          .help("The radius of the shaft. 0 is 0.08 of the distance between neighbours.");
  Property<int> arrowAnchor =
      choice("ParticleArrowAnchor", {{"Tail", kTail}, {"Middle", kMiddle}, {"Head", kHead}})
          .appliesIf(shape, kArrow)
          .help("The part of the arrow that is at the particle.");
  Length dipoleDistance = dipoleLength("Distance", 0.3, "distance between the centres of the two spheres.");
  Length dipoleFrontRadius = dipoleLength(
      "FrontRadius", 0.25, "radius of the sphere at the bar's red end, where the moment points.");
  Length dipoleBackRadius = dipoleLength("BackRadius", 0.25, "radius of the sphere at the bar's green end.");
  Length dipoleBarRadius = dipoleLength("BarRadius", 0.1, "radius of the bar magnet.");
  Length dipoleBarLength = dipoleLength("BarLength", 1.1, "whole length of the bar magnet.");
  Property<bool> showBonds =
      flag("ParticleShowBonds", true)
          .advanced()
          .help("Draws the input's lines as cylinders, each half in the colour of its particle.");
  Property<double> bondRadius =
      number("ParticleBondRadius", 0)
          .advanced()
          .slider(0)
          .appliesIf(showBonds, true)
          .help("The radius of the bonds. 0 is 0.12 of the distance between neighbours.");
  Property<double> minimumSize = number("ParticleMinimumSize", 1)
                                     .advanced()
                                     .slider(0, 10)
                                     .help(
                                         "Particles are drawn at least this many pixels across, so that none "
                                         "vanishes. 0 is the exact ray cast.");

  Group shading = group("Particle Shading");

  Property<int> occlusion =
      choice("ParticleAmbientOcclusion",
             {{"Cones", kCones}, {"Local", kLocal}, {"Off", kOff}, {"Traced", kTraced}})
          .help(
              "Darkens what its neighbours shut in, which shows craters, pores and cracks. Cones looks all "
              "round; Local takes one sample along the normal. Traced casts real rays, for still frames.");
  Property<bool> shadows =
      flag("ParticleShadows", false).help("Soft shadows of the brightest light, in still frames.");
  Property<double> occlusionStrength =
      number("ParticleOcclusionStrength", 1)
          .advanced()
          .slider(0, 2)
          .clamped(0, 10)
          .appliesUnless(occlusion, kOff)
          .help("How much occlusion darkens. At 1, a point that is shut in is black.");
  Property<double> occlusionReach = number("ParticleOcclusionReach", 0)
                                        .advanced()
                                        .slider(0)
                                        .appliesUnless(occlusion, kOff)
                                        .help(
                                            "How far away a neighbour still darkens, in the data's units. 0 "
                                            "chooses a reach that suits the size of the data.");
  Property<bool> occlusionPerGlyph =
      flag("ParticleOcclusionPerGlyph", false)
          .advanced()
          .appliesIf(occlusion, kLocal)
          .help("Blends six samples about each glyph's centre, in place of one sample for each pixel.");
  Property<bool> normalBlending = flag("ParticleNormalBlending", true)
                                      .advanced()
                                      .help(
                                          "Lights particles under four pixels across as the surface that "
                                          "they form, which removes noise and flicker.");
  Property<double> depthCue = number("ParticleDepthCue", 0)
                                  .advanced()
                                  .slider(0, 1)
                                  .clamped(0, 1)
                                  .help("Dims particles with distance. At 1 the farthest are black.");
  Property<bool> outlines =
      flag("ParticleOutlines", false).advanced().help("Draws a dark line where the depth jumps.");

  Group performance = group("Particle Performance");

  Property<int> backend =
      choice("ParticleBackend", backendChoices())
          .advanced()
          .help("Where the picture is made. Auto takes the CPU where OpenGL is a software renderer.");
  Property<int> culling =
      choice("ParticleCulling", {{"Both", kCullsCells | kCullsGlyphs},
                                 {"Cells", kCullsCells},
                                 {"Glyphs", kCullsGlyphs},
                                 {"None", 0}})
          .advanced()
          .help("Whether hidden cells, hidden glyphs or both are skipped. It never changes the picture.");
  Property<int> thinning =
      choice("ParticleProbabilisticCulling",
             {{"While Interacting", kWhileInteracting}, {"Off", kNever}, {"Always", kAlways}})
          .advanced()
          .help(
              "Leaves out particles that are probably hidden, which changes a few pixels. While Interacting "
              "does so only when exact frames are too slow, and on the CPU draws coarser pixels in its "
              "place. "
              "Still frames and screenshots stay exact.");
  /// Its values are those of `Quantization`.
  Property<int> quantization = choice("ParticleQuantization", {{"16 Bits", 0}, {"10 Bits", 1}, {"Off", 2}})
                                   .advanced()
                                   .help(
                                       "How finely a position is stored within its cell of a few hundred "
                                       "particles. Fewer bits take less video memory.");
  Property<int> cacheSize =
      whole("ParticleCacheSize", 0)
          .advanced()
          .slider(0)
          .clamped(0, 1 << 30)
          .appliesUnless(backend, kCpuBackend)
          .help(
              "The video memory, in MiB, in which the OpenGL back end keeps cells. 0 takes half of what the "
              "device has free, or 1024 if it does not say.");
  Property<bool> occlusionQueries =
      flag("ParticleOcclusionQueries", false)
          .advanced()
          .appliesUnless(backend, kCpuBackend)
          .help(
              "Finds the hidden cells of opaque particles with OpenGL's occlusion queries, as Grottel et al. "
              "(2010) do, and not in one pass on the device. It takes many more calls.");
  Property<int> densityMethod =
      choice("ParticleDensityMethod", {{"OpenMP", kOpenMP}, {"GLSL", kGLSL}, {"CUDA", kCUDA}})
          .advanced()
          .appliesUnless(occlusion, kOff)
          .help(
              "How the density volume for ambient occlusion is made. GLSL applies on the OpenGL back end. "
              "All give the same picture.");

 private:
  Length shapeLength(int ofShape, const std::string& name, double spacings, const std::string& meaning) {
    return {
        number(name, spacings).startsAtSpacings(spacings).appliesIf(shape, ofShape).help("The " + meaning),
        array(name + "Array", "scalars")
            .advanced()
            .appliesIf(shape, ofShape)
            .help("For each particle, the " + meaning)};
  }
  Length dipoleLength(const std::string& part, double spacings, const std::string& meaning) {
    return shapeLength(kDipole, "ParticleDipole" + part, spacings, meaning);
  }
};

}  // namespace myriad
