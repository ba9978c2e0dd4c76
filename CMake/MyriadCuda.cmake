# myriad_cuda: the density volume on a CUDA device or, without a working toolkit, a function that says so.
option(MYRIAD_CUDA "Build the CUDA density pass if a working toolkit is found" ON)

set(cuda_works OFF)
if(MYRIAD_CUDA)
  include(CheckLanguage)
  check_language(CUDA)
  if(CMAKE_CUDA_COMPILER)
    if(NOT DEFINED CMAKE_CUDA_ARCHITECTURES AND NOT DEFINED ENV{CUDAARCHS})
      set(default_architecture ON)
    endif()
    enable_language(CUDA)
    if(default_architecture)
      # PTX for the toolkit's default device compiles fastest, and the driver adapts it to any later one.
      set(CMAKE_CUDA_ARCHITECTURES "${CMAKE_CUDA_ARCHITECTURES}-virtual" CACHE STRING "CUDA architectures" FORCE)
    endif()
    set(CMAKE_CUDA_STANDARD 17)
    include(CheckSourceCompiles)
    check_source_compiles(CUDA [[
      #include <thrust/version.h>
      #include <functional>
      static_assert(__cplusplus >= 201703L && THRUST_VERSION >= 101500);
      int main() {}]] MYRIAD_CUDA_HAS_THRUST)
    set(cuda_works ${MYRIAD_CUDA_HAS_THRUST})
  endif()
endif()

if(cuda_works)
  add_library(myriad_cuda STATIC Core/Density/ThrustDensity.cu)
  # With the static runtime, the plugin loads where no CUDA library is installed.
  find_package(CUDAToolkit REQUIRED)
  target_link_libraries(myriad_cuda PRIVATE CUDA::cudart_static)
else()
  add_library(myriad_cuda STATIC Core/Density/NoCuda.cxx)
endif()
myriad_source_target(myriad_cuda)
target_link_libraries(myriad_cuda PUBLIC myriad_core)
