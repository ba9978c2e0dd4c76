# Everything under Readers/ that needs no VTK.
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(ZLIB REQUIRED)
find_library(MYRIAD_ZSTD_LIBRARY zstd REQUIRED)
find_path(MYRIAD_JSON_INCLUDE nlohmann/json.hpp REQUIRED)

myriad_sources_in(sources . ../Frames ../IO ../Store)
add_library(myriad_formats STATIC ${sources})
myriad_source_target(myriad_formats)
target_include_directories(myriad_formats SYSTEM PRIVATE
  "${MYRIAD_FAST_FLOAT_INCLUDE}" "${MYRIAD_GEMMI_INCLUDE}" "${MYRIAD_JSON_INCLUDE}")
target_link_libraries(myriad_formats
  PUBLIC myriad_core
  PRIVATE hwy::hwy BZip2::BZip2 LibLZMA::LibLZMA ZLIB::ZLIB "${MYRIAD_ZSTD_LIBRARY}")
