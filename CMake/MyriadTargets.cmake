# myriad_sources_in(VARIABLE FOLDER...): the folders' C++ sources, so that a new file needs no list changed.
function(myriad_sources_in variable)
  list(TRANSFORM ARGN APPEND "/*.cxx" OUTPUT_VARIABLE patterns)
  file(GLOB found CONFIGURE_DEPENDS ${patterns})
  list(TRANSFORM found REPLACE "/[.]/" "/")
  set(${variable} "${found}" PARENT_SCOPE)
endfunction()

# myriad_module_sources(FOLDER...): the same for a VTK module, as `classes`, which ParaView wraps, and `sources`.
macro(myriad_module_sources)
  myriad_sources_in(sources ${ARGN})
  set(classes ${sources})
  list(FILTER sources EXCLUDE REGEX "/vtk[^/]*$")
  list(FILTER classes INCLUDE REGEX "/vtk[^/]*$")
  list(TRANSFORM classes REPLACE "[.]cxx$" "")
endmacro()

# Most of the time of the compiler and of clang-tidy goes into the same headers, which a batch reads once.
# So names in anonymous namespaces must differ within a target.
function(myriad_compile_in_batches target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD "${MYRIAD_UNITY}" UNITY_BUILD_BATCH_SIZE 12)
  get_target_property(sources ${target} SOURCES)
  get_target_property(folder ${target} SOURCE_DIR)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY "${folder}")
    if(source MATCHES "\\.cxx$" AND EXISTS "${source}")
      # Highway includes such a file again for each instruction set.
      file(STRINGS "${source}" includes_itself REGEX "^#define HWY_TARGET_INCLUDE")
      if(includes_itself)
        set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
      endif()
    endif()
  endforeach()
endfunction()

# Gives a target of the product (not of the tests) the project's include root, warnings and OpenMP.
function(myriad_source_target target)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
  # Without errno, sqrt is one instruction and loops over it vectorise.
  set(options -Wall -Wextra -fno-math-errno)
  if(MYRIAD_WERROR)
    list(APPEND options -Werror)
  endif()
  target_compile_options(${target} PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${options}>")
  target_link_libraries(${target} PRIVATE OpenMP::OpenMP_CXX)
  myriad_compile_in_batches(${target})
endfunction()

# The same for a VTK module, which may also link some of our plain libraries.
function(myriad_source_module module)
  get_target_property(target ${module} ALIASED_TARGET)
  myriad_source_target(${target})
  foreach(library IN LISTS ARGN)
    target_link_libraries(${target} PRIVATE ${library})
  endforeach()
endfunction()
