add_library(myriad_core STATIC
  Bounds.cxx
  Density/Density.cxx
  Density/DepositRules.cxx
  Buffer.cxx)
myriad_source_target(myriad_core)
target_link_libraries(myriad_core PRIVATE hwy::hwy)
