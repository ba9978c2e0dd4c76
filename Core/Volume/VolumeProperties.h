#pragma once

#include "Core/Scene/Backend.h"

namespace myriad {

/// The properties of `Particle Volume`. A member here is all that ParaView, the mapper and the caches need.
struct VolumeProperties : PropertySet {
  enum Mode { kIsosurface, kVolume };

  Group field = group("Particle Volume");

  Property<int> mode =
      choice("ParticleVolumeMode", {{"Isosurface", kIsosurface}, {"Volume", kVolume}})
          .help(
              "Surfaces of equal density, or a cloud whose colour and opacity follow the density. A volume "
              "is coloured by kernel_density; edit its transfer functions in the Color Map Editor.");
  Property<double> kernelRadius =
      number("ParticleVolumeKernelRadius", 0)
          .startsAtSpacings(kRadiusPerSpacing)
          .help(
              "How far a particle's density reaches when no radius array is chosen. Larger is smoother and "
              "slower. It starts at 2.5 times the distance between neighbours; 0 measures that anew for each "
              "time step.");
  ArrayProperty radiusArray = array("ParticleVolumeRadiusArray", "scalars")
                                  .help("Each particle's kernel radius. Choose None for one radius for all.");
  Property<double> radiusScale = number("ParticleVolumeRadiusScale", 1)
                                     .slider(0, 4)
                                     .help(
                                         "Multiplies every kernel radius. At 2, with an isovalue of 0.5, a "
                                         "lone particle's surface has the radius in the array.");
  ArrayProperty weightArray =
      array("ParticleVolumeWeightArray", "scalars")
          .help("Each particle's density at its centre, such as its mass or charge. None is 1.");
  Property<std::vector<double>> isoValues =
      numbers("ParticleVolumeIsoValues", {0.5})
          .itemsAre({"Density"})
          .appliesIf(mode, kIsosurface)
          .help(
              "The densities of up to 16 surfaces. A lone particle has 1 at its centre, so higher values "
              "hide vapour and leave the condensed matter.");
  Property<double> opacityUnitDistance =
      number("ParticleVolumeOpacityUnitDistance", 0)
          .slider(0)
          .appliesIf(mode, kVolume)
          .help(
              "A layer this thick has the opacity that the transfer function gives. 0 is four kernel radii.");
  Property<double> step = number("ParticleVolumeStep", 0)
                              .advanced()
                              .slider(0)
                              .help(
                                  "The distance between samples along a ray, at most the kernel radius. 0 is "
                                  "a sixth of that radius. It is doubled while the camera moves.");
  Property<bool> earlyTermination = flag("ParticleVolumeEarlyTermination", true)
                                        .advanced()
                                        .help("Ends a ray once it is opaque. It never changes the picture.");
  Property<int> backend =
      choice("ParticleVolumeBackend", backendChoices())
          .advanced()
          .help("What casts the rays. Auto takes the CPU where OpenGL is a software renderer.");

  static constexpr double kRadiusPerSpacing = 2.5;
};

}  // namespace myriad
