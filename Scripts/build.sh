#!/usr/bin/env bash
# Installs missing packages and builds, optimised, into build/. Arguments go to CMake.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
source Scripts/packages.sh

install_packages "${build_packages[@]}"
if (($#)) || [[ ! -f build/build.ninja ]]; then
  cmake --preset release -Wno-dev --log-level=WARNING "$@" >/dev/null
fi
cmake --build --preset release --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
