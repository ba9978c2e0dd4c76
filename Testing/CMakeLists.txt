find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

add_custom_target(unit_tests)

# myriad_unit_test(NAME SOURCES file... LIBRARIES target... [LAUNCHER word...]): one GoogleTest program.
function(myriad_unit_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;LAUNCHER")
  add_executable(${name} ${arg_SOURCES})
  # Optimising GoogleTest's and RapidCheck's templates further costs more time than it saves.
  target_compile_options(${name} PRIVATE -O1)
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gtest_main rapidcheck OpenMP::OpenMP_CXX)
  add_dependencies(unit_tests ${name})
  add_test(NAME ${name} COMMAND ${arg_LAUNCHER} ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:${name}>)
  set_tests_properties(${name} PROPERTIES LABELS unit TIMEOUT 300 ENVIRONMENT "RC_PARAMS=seed=1")
endfunction()

myriad_unit_test(RenderingTest SOURCES Core/RenderingTest.cxx LIBRARIES myriad_core hwy::hwy)
myriad_unit_test(ThreadsTest SOURCES Core/MemoryTest.cxx Core/ThreadsTest.cxx LIBRARIES myriad_core)
# The CUDA source also runs without a device, on Thrust's OpenMP system.
set(thrust_source "${PROJECT_SOURCE_DIR}/Core/Density/ThrustDensity.cu")
set_source_files_properties("${thrust_source}" PROPERTIES
  LANGUAGE CXX COMPILE_DEFINITIONS THRUST_DEVICE_SYSTEM=THRUST_DEVICE_SYSTEM_OMP
  # Thrust picks its system by binding a reference to a null pointer. ASan still catches a real access.
  COMPILE_OPTIONS -fno-sanitize=null)
myriad_unit_test(FilterCoreTest
  SOURCES Core/BondsTest.cxx Core/DensityTest.cxx "${thrust_source}" LIBRARIES myriad_core hwy::hwy)
# Thrust opens thousands of short parallel regions, which crawl on a busy machine if idle threads spin.
set_property(TEST FilterCoreTest APPEND PROPERTY ENVIRONMENT OMP_WAIT_POLICY=passive)
myriad_unit_test(AnalysisTest SOURCES Core/AnalysisTest.cxx Core/NeighborsTest.cxx LIBRARIES myriad_core hwy::hwy)
if(MYRIAD_CORE_ONLY)
  return()
endif()

find_program(MYRIAD_XVFB_RUN xvfb-run REQUIRED)

# Without -noreset, Xvfb sometimes drops ParaView's second connection.
set(myriad_display "${MYRIAD_XVFB_RUN}" -a -s "-screen 0 1600x1200x24 -noreset")
find_program(MYRIAD_MPIEXEC mpiexec REQUIRED)
set(myriad_mpiexec "${MYRIAD_MPIEXEC}" --oversubscribe --mca btl self,vader)
# Open MPI 5 refuses loopback as its only interface, and on one host starts no daemon to talk to.
execute_process(COMMAND "${MYRIAD_MPIEXEC}" --version OUTPUT_VARIABLE mpi_version)
if(mpi_version MATCHES "\\) [1-4]\\.")
  list(APPEND myriad_mpiexec --mca oob_tcp_if_include lo)
endif()
# Containers run as root. Ranks may outnumber cores, where spinning threads would starve the others.
set(myriad_mpi_environment OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  OMPI_MCA_mpi_yield_when_idle=1 OMP_WAIT_POLICY=passive)

# Mesa stands in for other drivers: NVIDIA's, which reports VTK's 3.2; the least that is needed; macOS's; and Vulkan.
set(beyond_41 compute_shader multi_draw_indirect shader_storage_buffer_object buffer_storage conservative_depth)
list(TRANSFORM beyond_41 PREPEND -GL_ARB_)
list(JOIN beyond_41 " " beyond_41)
set(myriad_driver_gl32 MESA_GL_VERSION_OVERRIDE=3.2 MESA_GLSL_VERSION_OVERRIDE=330)
set(myriad_driver_gl33 MESA_GL_VERSION_OVERRIDE=3.3 MESA_GLSL_VERSION_OVERRIDE=330
  "MESA_EXTENSION_OVERRIDE=${beyond_41} -GL_ARB_ES2_compatibility")
set(myriad_driver_gl41 MESA_GL_VERSION_OVERRIDE=4.1 MESA_GLSL_VERSION_OVERRIDE=410
  "MESA_EXTENSION_OVERRIDE=${beyond_41}")
# Mesa 25's cache vouches for a shader that a later version compiled, and the link then crashes.
foreach(driver IN ITEMS gl32 gl33 gl41)
  list(APPEND myriad_driver_${driver} MESA_SHADER_CACHE_DISABLE=true)
endforeach()
set(myriad_driver_zink LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=zink)

# myriad_paraview_test(FILE [RANKS n] [DRIVER name] [ONLY_IN name]): a unittest script, run by pvbatch with the
# plugin and a display. With DRIVER, its debug output fails a test. With ONLY_IN, it takes `ctest -C name` to run.
function(myriad_paraview_test file)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "RANKS;DRIVER;ONLY_IN" "")
  get_filename_component(name "${file}" NAME_WE)
  set(launcher ${myriad_display})
  if(arg_RANKS)
    string(APPEND name ".${arg_RANKS}")
    list(APPEND launcher ${myriad_mpiexec} -n ${arg_RANKS})
  endif()
  if(arg_DRIVER)
    string(APPEND name ".${arg_DRIVER}")
  endif()
  add_test(NAME ${name} COMMAND ${launcher} "${MYRIAD_PVBATCH}" "${CMAKE_CURRENT_SOURCE_DIR}/${file}"
    CONFIGURATIONS ${arg_ONLY_IN})
  set(environment
    "MYRIAD_PLUGIN=$<TARGET_FILE:Myriad>"
    "MYRIAD_PVBATCH=${MYRIAD_PVBATCH}"
    "MYRIAD_BIN=${PROJECT_BINARY_DIR}/bin"
    "PYTHONPATH=${PROJECT_SOURCE_DIR}/Testing/ParaView"
    PYTHONDONTWRITEBYTECODE=1
    OPENBLAS_NUM_THREADS=1)
  if(arg_RANKS)
    list(APPEND environment ${myriad_mpi_environment})
  endif()
  if(arg_DRIVER)
    list(APPEND environment MYRIAD_DRIVER=${arg_DRIVER} ${myriad_driver_${arg_DRIVER}})
  endif()
  set_tests_properties(${name} PROPERTIES LABELS paraview TIMEOUT 600 ENVIRONMENT "${environment}")
endfunction()

myriad_paraview_test(ParaView/TestSpheres.py DRIVER default)
myriad_paraview_test(ParaView/TestColors.py DRIVER default)
myriad_paraview_test(ParaView/TestShading.py DRIVER default)
myriad_paraview_test(ParaView/TestGlyphs.py DRIVER default)
myriad_paraview_test(ParaView/TestImages.py DRIVER default)
myriad_paraview_test(ParaView/TestSamples.py DRIVER default)
myriad_paraview_test(ParaView/TestSamples.py DRIVER gl33)
myriad_paraview_test(ParaView/TestTracing.py)
foreach(driver IN ITEMS default gl32 gl33 gl41 zink)
  myriad_paraview_test(ParaView/TestDrivers.py DRIVER ${driver})
endforeach()
foreach(driver IN ITEMS gl33 gl41 zink)
  foreach(subject IN ITEMS Spheres Glyphs)
    myriad_paraview_test(ParaView/Test${subject}.py DRIVER ${driver})
  endforeach()
endforeach()
myriad_paraview_test(ParaView/TestOpenGL.py)
myriad_paraview_test(ParaView/TestCpu.py)
myriad_paraview_test(ParaView/TestBehaviour.py)
myriad_paraview_test(ParaView/TestFirstLook.py)
myriad_paraview_test(ParaView/TestParaViewFeatures.py)
myriad_paraview_test(ParaView/TestStore.py)
myriad_paraview_test(ParaView/TestStoreAsFile.py)
myriad_paraview_test(ParaView/TestTeardown.py)
myriad_paraview_test(ParaView/TestProject.py)
myriad_paraview_test(ParaView/TestGui.py)
myriad_paraview_test(ParaView/TestRenderCommand.py)
myriad_paraview_test(ParaView/TestClusters.py)
myriad_paraview_test(ParaView/TestPickingOnRanks.py RANKS 3)
myriad_paraview_test(ParaView/TestVolume.py DRIVER default)
myriad_paraview_test(ParaView/TestVolume.py RANKS 3)
myriad_paraview_test(ParaView/TestExamples.py)
set_property(TEST TestExamples APPEND PROPERTY ENVIRONMENT ${myriad_mpi_environment}
  OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe)
myriad_paraview_test(ParaView/TestInstall.py)
set_property(TEST TestInstall APPEND PROPERTY ENVIRONMENT "MYRIAD_CMAKE=${CMAKE_COMMAND}")
myriad_paraview_test(ParaView/TestSoak.py ONLY_IN soak)
set_tests_properties(TestSoak PROPERTIES TIMEOUT 3600)
list(JOIN myriad_mpiexec " " mpiexec_line)
set_property(TEST TestClusters APPEND PROPERTY ENVIRONMENT
  ${myriad_mpi_environment} "MYRIAD_MPIEXEC=${mpiexec_line}")
myriad_unit_test(MappersTest SOURCES Mappers/MappersTest.cxx LAUNCHER ${myriad_display}
  LIBRARIES Myriad::Data Myriad::Mappers Myriad::Readers myriad_formats VTK::RenderingOpenGL2)
vtk_module_autoinit(TARGETS MappersTest MODULES VTK::RenderingOpenGL2)
# Mesa is unloaded before the leak check, which then takes all that it has cached for lost.
set_property(TEST MappersTest APPEND PROPERTY ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)

myriad_paraview_test(Filters/TestAnalyses.py)
myriad_paraview_test(Filters/TestAnalyses.py RANKS 3)
myriad_paraview_test(Filters/TestAnalysisUse.py)
myriad_paraview_test(Filters/TestParticleDensity.py)
myriad_paraview_test(Filters/TestParticleBonds.py)
myriad_paraview_test(Filters/TestParticleSelect.py)
myriad_paraview_test(Filters/TestMotionFilters.py)
myriad_paraview_test(Filters/TestProtein.py)
myriad_paraview_test(Filters/TestFiltersOnRanks.py RANKS 3)
myriad_paraview_test(Filters/TestPreparingOnRanks.py RANKS 3)

add_executable(RanksTest Filters/RanksTest.cxx)
target_link_libraries(RanksTest PRIVATE Myriad::Data myriad_core VTK::ParallelMPI OpenMP::OpenMP_CXX)
foreach(ranks IN ITEMS 3 32)
  add_test(NAME RanksTest.${ranks} COMMAND ${myriad_mpiexec} -n ${ranks} $<TARGET_FILE:RanksTest>)
  set_tests_properties(RanksTest.${ranks} PROPERTIES TIMEOUT 300 ENVIRONMENT "${myriad_mpi_environment}")
endforeach()

find_package(ZLIB REQUIRED)
file(GLOB reader_tests CONFIGURE_DEPENDS Readers/*Test.cxx)
myriad_unit_test(ReadersTest
  SOURCES Readers/Exercise.cxx ${reader_tests} LIBRARIES myriad_formats hwy::hwy ZLIB::ZLIB)
target_compile_definitions(ReadersTest PRIVATE MYRIAD_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/Readers/Samples")
myriad_paraview_test(Readers/TestFormats.py)
myriad_paraview_test(Readers/TestOtherPrograms.py)
myriad_paraview_test(Readers/TestReader.py)
myriad_paraview_test(Readers/TestWriter.py RANKS 3)
myriad_paraview_test(Readers/TestReaderOnRanks.py RANKS 3)

# The example has a project of its own, which TestInstall builds. This puts it in clang-tidy's list.
add_library(DrawParticles OBJECT EXCLUDE_FROM_ALL "${PROJECT_SOURCE_DIR}/Examples/vtk/DrawParticles.cxx")
target_link_libraries(DrawParticles PRIVATE Myriad::Mappers Myriad::Readers VTK::IOImage)

if(MYRIAD_FUZZER)
  add_executable(Fuzzer Readers/Exercise.cxx Readers/Fuzzer.cxx)
  target_link_options(Fuzzer PRIVATE -fsanitize=fuzzer)
  add_executable(FuzzerPack "${PROJECT_SOURCE_DIR}/Plugin/AnalyzeOption.cxx" "${PROJECT_SOURCE_DIR}/Plugin/PackCommand.cxx")
  target_compile_definitions(FuzzerPack PRIVATE MYRIAD_VERSION="${PROJECT_VERSION}")
  foreach(target IN ITEMS Fuzzer FuzzerPack)
    target_sources(${target} PRIVATE Readers/NoChecksums.cxx)
    target_link_libraries(${target} PRIVATE myriad_formats OpenMP::OpenMP_CXX)
    target_link_options(${target} PRIVATE LINKER:--wrap=crc32_z)
  endforeach()
  # No parser draws or needs each instruction set, and under the sanitizers those take ten minutes to compile.
  target_compile_definitions(myriad_core PRIVATE HWY_COMPILE_ONLY_STATIC)
  get_target_property(core_sources myriad_core SOURCES)
  list(FILTER core_sources EXCLUDE REGEX "/Core/(Cpu|Sampling|Volume)/")
  set_target_properties(myriad_core PROPERTIES SOURCES "${core_sources}")
endif()

if(MYRIAD_BENCHMARKS)
  find_package(benchmark REQUIRED)
  find_library(MYRIAD_EMBREE_LIBRARY embree3 REQUIRED)
  add_executable(CoreBenchmark Benchmarks/CoreBenchmark.cxx)
  target_link_libraries(CoreBenchmark PRIVATE myriad_formats "${MYRIAD_EMBREE_LIBRARY}" OpenMP::OpenMP_CXX)
  add_library(ParallelClock MODULE Benchmarks/ParallelClock.cxx)
  target_link_libraries(ParallelClock PRIVATE ${CMAKE_DL_LIBS} -Wl,--no-as-needed OpenMP::OpenMP_CXX)
  set_target_properties(ParallelClock PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
  add_executable(DensityBenchmark Benchmarks/DensityBenchmark.cxx)
  target_link_libraries(DensityBenchmark PRIVATE myriad_core benchmark::benchmark OpenMP::OpenMP_CXX)
endif()
