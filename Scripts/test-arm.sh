#!/usr/bin/env bash
# Builds Core and its tests for aarch64 into build-arm/, and runs them under qemu. Arguments go to CTest.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
source Scripts/packages.sh

install_packages "${build_packages[@]}" libthrust-dev g++-aarch64-linux-gnu qemu-user
root=$PWD/build-arm/root
if [[ ! -d $root ]]; then
  # The libraries are unpacked here, so that the system need not take on a second architecture.
  state=$PWD/build-arm/apt
  mkdir -p "$state"/{lists/partial,root}
  apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::State="$state"
    -o Dir::State::status=/dev/null -o Dir::Cache="$state" -o APT::Sandbox::User="$(id -un)")
  "${apt[@]}" update
  (cd "$state" && "${apt[@]}" download libhwy-dev libhwy1 libmuparser-dev libmuparser2v5 zlib1g-dev zlib1g \
    libgtest-dev libgmock-dev librapidcheck-dev)
  for package in "$state"/*.deb; do dpkg -x "$package" "$state/root"; done
  mv "$state/root" "$root"
fi

libraries=$root/usr/lib/aarch64-linux-gnu:$root/lib/aarch64-linux-gnu
cmake --preset release -B build-arm --log-level=WARNING -DMYRIAD_CORE_ONLY=ON -DBUILD_TESTING=ON \
  -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_PREFIX_PATH="$root/usr" \
  -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ \
  -DCMAKE_CROSSCOMPILING_EMULATOR="qemu-aarch64;-L;/usr/aarch64-linux-gnu;-E;LD_LIBRARY_PATH=$libraries" >/dev/null
cmake --build build-arm --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
ctest --test-dir build-arm --output-on-failure --no-tests=error "$@"
