cmake_minimum_required(VERSION 3.21)
project(Myriad VERSION 0.1.0 LANGUAGES C CXX)

option(BUILD_TESTING "Build the tests" OFF)
option(MYRIAD_BENCHMARKS "Build the benchmark programs" OFF)
option(MYRIAD_WERROR "Treat compiler warnings in Myriad's source as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(BUILD_SHARED_LIBS ON)

include(GNUInstallDirs)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/CMake")
include(MyriadTargets)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(hwy REQUIRED)
include(MyriadParaView)

add_subdirectory(Core)
myriad_build_plugin()

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(Testing)
endif()
