# shellcheck shell=bash
# The Debian packages that Myriad needs, by purpose, and a function that installs the missing ones.

# paraview-dev does not declare most of the -dev packages that its CMake files look for.
# shellcheck disable=SC2034
build_packages=(
  g++ cmake ninja-build
  paraview paraview-dev python3-paraview python3-numpy libqt5svg5
  libopenmpi-dev libglew-dev libutfcpp-dev libdouble-conversion-dev liblz4-dev liblzma-dev libexpat1-dev
  libfreetype-dev libjpeg-dev libpng-dev libtiff-dev python3-dev libgl-dev libxt-dev libgl2ps-dev
  xvfb xauth libgl1-mesa-dri openmpi-bin
  libhwy-dev libeigen3-dev libmuparser-dev
  libfast-float-dev zlib1g-dev libzstd-dev libbz2-dev gemmi-dev tao-pegtl-dev nlohmann-json3-dev
  libnetcdf-dev libhdf5-dev
  file dpkg-dev # for cpack
)
# shellcheck disable=SC2034
test_packages=(
  ffmpeg libgtest-dev librapidcheck-dev
  libthrust-dev python3-ase python3-mdanalysis python3-h5py python3-netcdf4 zstd
  gromacs lammps lammps-data pymol-data
  apitrace glslang-tools mesa-vulkan-drivers
)
# shellcheck disable=SC2034
benchmark_packages=(libbenchmark-dev libembree-dev)
# shellcheck disable=SC2034
fuzz_packages=(clang libclang-rt-dev libomp-dev)
# shellcheck disable=SC2034
lint_packages=(clang-format clang-tidy libomp-dev shellcheck flake8 mypy)

install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian: assuming that the equivalents of these are installed: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing Debian packages: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
