find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_program(MYRIAD_PVBATCH pvbatch REQUIRED)
find_program(MYRIAD_XVFB_RUN xvfb-run REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
# Without -noreset, Xvfb sometimes drops ParaView's second connection.
set(myriad_display "${MYRIAD_XVFB_RUN}" -a -s "-screen 0 1600x1200x24 -noreset")

# myriad_unit_test(NAME SOURCES file... LIBRARIES target...): one GoogleTest program.
function(myriad_unit_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  # Optimising GoogleTest's and RapidCheck's templates further costs more time than it saves.
  target_compile_options(${name} PRIVATE -O1)
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gtest_main rapidcheck OpenMP::OpenMP_CXX)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES LABELS unit TIMEOUT 300 ENVIRONMENT "RC_PARAMS=seed=1")
endfunction()

# myriad_paraview_test(FILE): a unittest script, run by pvbatch with the plugin and a display.
function(myriad_paraview_test file)
  get_filename_component(name "${file}" NAME_WE)
  add_test(NAME ${name} COMMAND ${myriad_display} "${MYRIAD_PVBATCH}" "${CMAKE_CURRENT_SOURCE_DIR}/${file}")
  set(environment
    "MYRIAD_PLUGIN=$<TARGET_FILE:Myriad>"
    "MYRIAD_BIN=${PROJECT_BINARY_DIR}/bin"
    "PYTHONPATH=${PROJECT_SOURCE_DIR}/Testing/ParaView"
    PYTHONDONTWRITEBYTECODE=1)
  set_tests_properties(${name} PROPERTIES LABELS paraview TIMEOUT 600 ENVIRONMENT "${environment}")
endfunction()

myriad_unit_test(DensityTest SOURCES Core/DensityTest.cxx LIBRARIES myriad_core)
