find_path(MYRIAD_FAST_FLOAT_INCLUDE fast_float/fast_float.h REQUIRED)
find_path(MYRIAD_GEMMI_INCLUDE gemmi/cif.hpp REQUIRED)

myriad_sources_in(sources Analysis Base Bricks Cpu Density Neighbors Sampling Scene Store Volume)
list(FILTER sources EXCLUDE REGEX "/NoCuda\\.cxx$")
add_library(myriad_core STATIC ${sources})
myriad_source_target(myriad_core)
target_include_directories(myriad_core SYSTEM PRIVATE "${MYRIAD_FAST_FLOAT_INCLUDE}" "${MYRIAD_GEMMI_INCLUDE}")
target_link_libraries(myriad_core PRIVATE Eigen3::Eigen "${MYRIAD_MUPARSER}" hwy::hwy ZLIB::ZLIB Threads::Threads)
# Vectors of unknown size cannot be members of a class, and the other targets gain nothing over their neighbours.
target_compile_definitions(myriad_core PUBLIC
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
