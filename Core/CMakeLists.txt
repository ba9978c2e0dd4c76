add_library(myriad_core STATIC
  Buffer.cxx)
myriad_source_target(myriad_core)
target_link_libraries(myriad_core PRIVATE hwy::hwy)
