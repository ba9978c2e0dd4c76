add_library(myriad_core STATIC
  Bonds/Bonds.cxx
  Bonds/SearchCells.cxx
  Bounds.cxx
  Density/Density.cxx
  Density/DepositRules.cxx
  Density/GridLayout.cxx
  Buffer.cxx)
myriad_source_target(myriad_core)
target_link_libraries(myriad_core PRIVATE hwy::hwy)
