# Everything under Readers/ that needs no VTK.
find_package(BZip2 REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(ZLIB REQUIRED)
find_library(MYRIAD_ZSTD_LIBRARY zstd REQUIRED)
find_path(MYRIAD_JSON_INCLUDE nlohmann/json.hpp REQUIRED)
# The serial HDF5 is the one that netCDF links, and so ParaView loads both already.
find_library(MYRIAD_NETCDF_LIBRARY netcdf REQUIRED)
find_library(MYRIAD_HDF5_LIBRARY NAMES hdf5_serial hdf5 REQUIRED)
find_path(MYRIAD_NETCDF_INCLUDE netcdf.h REQUIRED)
find_path(MYRIAD_HDF5_INCLUDE hdf5.h PATH_SUFFIXES hdf5/serial REQUIRED)

myriad_sources_in(sources . ../Frames ../IO ../Store ../Writers)
add_library(myriad_formats STATIC ${sources})
myriad_source_target(myriad_formats)
target_include_directories(myriad_formats SYSTEM PRIVATE
  "${MYRIAD_FAST_FLOAT_INCLUDE}" "${MYRIAD_GEMMI_INCLUDE}" "${MYRIAD_JSON_INCLUDE}"
  "${MYRIAD_NETCDF_INCLUDE}" "${MYRIAD_HDF5_INCLUDE}")
target_link_libraries(myriad_formats
  PUBLIC myriad_core
  PRIVATE hwy::hwy BZip2::BZip2 LibLZMA::LibLZMA ZLIB::ZLIB "${MYRIAD_ZSTD_LIBRARY}"
    "${MYRIAD_NETCDF_LIBRARY}" "${MYRIAD_HDF5_LIBRARY}")
