#!/usr/bin/env bash
# Runs the C++ tests under sanitizers: `sanitize` for ASan and UBSan, `threads` for ThreadSanitizer, or both.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
source Scripts/packages.sh

install_packages "${build_packages[@]}" "${test_packages[@]}" "${fuzz_packages[@]}"
presets=("$@")
((${#presets[@]})) || presets=(sanitize threads)
for preset in "${presets[@]}"; do
  cmake --preset "$preset" -Wno-dev --log-level=WARNING >/dev/null
  cmake --build --preset "$preset" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
  ctest --preset "$preset" --no-tests=error
done
