# Everything under Readers/ that needs no VTK.
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(ZLIB REQUIRED)
find_library(MYRIAD_ZSTD_LIBRARY zstd REQUIRED)
find_path(MYRIAD_FAST_FLOAT_INCLUDE fast_float/fast_float.h REQUIRED)
find_path(MYRIAD_GEMMI_INCLUDE gemmi/cif.hpp REQUIRED)

add_library(myriad_formats STATIC
  ../Frames/ArrayRanges.cxx
  ../Frames/DerivedColumns.cxx
  ../Frames/FileSets.cxx
  ../Frames/Frame.cxx
  ../Frames/FrameLoader.cxx
  ../Frames/Open.cxx
  ../Frames/Topology.cxx
  ../IO/Codecs.cxx
  ../IO/DecodedInput.cxx
  ../IO/Input.cxx
  ../IO/LineReader.cxx
  ../IO/Text.cxx
  Chunk.cxx
  Elements.cxx
  Format.cxx
  IdIndex.cxx
  LammpsColumns.cxx
  LammpsDump.cxx
  RowLayout.cxx
  Tasks.cxx
  TextRows.cxx)
myriad_source_target(myriad_formats)
target_include_directories(myriad_formats SYSTEM PRIVATE "${MYRIAD_FAST_FLOAT_INCLUDE}" "${MYRIAD_GEMMI_INCLUDE}")
target_link_libraries(myriad_formats
  PUBLIC myriad_core
  PRIVATE BZip2::BZip2 LibLZMA::LibLZMA ZLIB::ZLIB "${MYRIAD_ZSTD_LIBRARY}")
