#!/usr/bin/env bash
# Installs missing packages, builds, and measures the tables of docs/performance.md. See --help.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."
source Scripts/packages.sh

install_packages "${build_packages[@]}" "${test_packages[@]}" "${benchmark_packages[@]}" \
  python3-matplotlib python3-ase python3-mdanalysis
Scripts/build.sh -DBUILD_TESTING=ON -DMYRIAD_BENCHMARKS=ON
exec /usr/bin/python3 -B Testing/Benchmarks/run.py "$@"
