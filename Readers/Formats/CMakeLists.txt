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
  ../IO/BinaryReader.cxx
  ../IO/Codecs.cxx
  ../IO/DecimalBatch.cxx
  ../IO/DecodedInput.cxx
  ../IO/Input.cxx
  ../IO/LineReader.cxx
  ../IO/Text.cxx
  ../Store/FrameSurvey.cxx
  ../Store/FrameWriter.cxx
  ../Store/Pack.cxx
  ../Store/StoreTrajectory.cxx
  ../Store/StoreWriter.cxx
  AtomRecords.cxx
  Chunk.cxx
  CifSyntax.cxx
  Dcd.cxx
  Elements.cxx
  FixedColumns.cxx
  Format.cxx
  Gro.cxx
  Gsd.cxx
  IdIndex.cxx
  Imd.cxx
  LammpsAtomStyles.cxx
  LammpsBinaryDump.cxx
  LammpsColumns.cxx
  LammpsData.cxx
  LammpsDataIndex.cxx
  LammpsDump.cxx
  MmCif.cxx
  Mmpld.cxx
  Pdb.cxx
  Psf.cxx
  RowLayout.cxx
  RowParser.cxx
  RowScan.cxx
  Tasks.cxx
  TextRows.cxx
  Trr.cxx
  Xtc.cxx
  Xyz.cxx)
myriad_source_target(myriad_formats)
target_include_directories(myriad_formats SYSTEM PRIVATE "${MYRIAD_FAST_FLOAT_INCLUDE}" "${MYRIAD_GEMMI_INCLUDE}")
target_link_libraries(myriad_formats
  PUBLIC myriad_core
  PRIVATE hwy::hwy BZip2::BZip2 LibLZMA::LibLZMA ZLIB::ZLIB "${MYRIAD_ZSTD_LIBRARY}")
