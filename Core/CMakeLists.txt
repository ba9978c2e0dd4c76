add_library(myriad_core STATIC
  Bonds/Bonds.cxx
  Bonds/SearchCells.cxx
  Bounds.cxx
  Density/Density.cxx
  Density/DepositRules.cxx
  Density/GridLayout.cxx
  Density/PartialSums.cxx
  Bricks/BrickTree.cxx
  Bricks/BucketBuilder.cxx
  Bricks/CellGrid.cxx
  Buffer.cxx
  Categories.cxx
  Cpu/FragmentLists.cxx
  Cpu/Raster.cxx
  Cpu/Renderer.cxx
  Cpu/Shade.cxx
  Cpu/Visibility.cxx
  Scene/Camera.cxx
  Scene/ColorMap.cxx
  Scene/GlyphSet.cxx
  Scene/Occluders.cxx
  Scene/OccupancyPyramid.cxx
  Scene/Shapes.cxx
  Regions.cxx
  Scene/Thinning.cxx
  Spacing.cxx
  Store/Pager.cxx
  Store/ReadAhead.cxx
  Store/Store.cxx
  Store/StoreFile.cxx
  Store/StoreLayout.cxx
  ThreadBudget.cxx
  Volume/CpuVolume.cxx
  Volume/Field.cxx
  Volume/FieldScales.cxx
  Volume/KernelList.cxx
  Volume/Sweep.cxx
  Volume/VolumeScene.cxx)
myriad_source_target(myriad_core)
target_link_libraries(myriad_core PRIVATE hwy::hwy ZLIB::ZLIB Threads::Threads)
# Vectors of unknown size cannot be members of a class, and the other targets gain nothing over their neighbours.
target_compile_definitions(myriad_core PUBLIC
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
