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
endfunction()

# The same for a VTK module, which may also link some of our plain libraries.
function(myriad_source_module module)
  get_target_property(target ${module} ALIASED_TARGET)
  myriad_source_target(${target})
  foreach(library IN LISTS ARGN)
    target_link_libraries(${target} PRIVATE ${library})
  endforeach()
endfunction()
