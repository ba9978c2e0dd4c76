#!/usr/bin/env bash
# Installs missing packages, builds and runs every test. Arguments go to CTest, such as -R NAME.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
source Scripts/packages.sh

install_packages "${build_packages[@]}" "${test_packages[@]}"
Scripts/build.sh -DBUILD_TESTING=ON
ctest --preset release --no-tests=error --parallel "$(nproc)" "$@"
