# cmake -S . -B build -DCMAKE_PREFIX_PATH=WHERE_MYRIAD_IS_INSTALLED && cmake --build build
cmake_minimum_required(VERSION 3.21)
project(DrawParticles LANGUAGES C CXX)

find_package(Myriad REQUIRED)

set(vtk_modules VTK::IOImage VTK::RenderingOpenGL2)
add_executable(draw-particles DrawParticles.cxx)
target_link_libraries(draw-particles PRIVATE Myriad::Mappers Myriad::Readers ${vtk_modules})
vtk_module_autoinit(TARGETS draw-particles MODULES ${vtk_modules})
