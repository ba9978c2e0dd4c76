#!/usr/bin/env bash
# Fuzzes parsers with libFuzzer under ASan and UBSan, in build-fuzz/. Needs clang, libclang-rt-dev and libomp-dev.
# Usage: fuzz.sh SECONDS [FORMAT...]    such as: fuzz.sh 300 XTC "LAMMPS Data". The default is every format.
set -euo pipefail
root=$(readlink -f "$(dirname "$0")/../..")
seconds=$1
shift

# "Auto" covers recognition and decompression.
declare -A seeds=(
  ["LAMMPS Dump"]=lammpstrj ["LAMMPS Binary Dump"]=bin ["LAMMPS Data"]=data [XYZ]=xyz [GRO]=gro [PDB]=pdb
  [mmCIF]=cif [PSF]=psf [XTC]=xtc [TRR]=trr [DCD]=dcd [GSD]=gsd [IMD]=imd [MMPLD]=mmpld [Auto]='*'
)
(($#)) || set -- "${!seeds[@]}"

mkdir -p "$root/build-fuzz"
cd "$root/build-fuzz"
{
  echo "flags = -std=c++17 -O1 -gline-tables-only -fopenmp -fno-sanitize-recover=all -fsanitize=fuzzer,address,undefined"
  printf '%s\n' 'rule compile' "  command = clang++ \$flags -I.. -MD -MF \$out.d -c \$in -o \$out" \
    "  depfile = \$out.d" 'rule link' "  command = clang++ \$flags \$in -o \$out -lhwy -lz -lzstd -llzma -lbz2"
  objects=()
  for source in ../Readers/*/*.cxx ../Core/Buffer.cxx ../Testing/Readers/Exercise.cxx; do
    objects+=("$(basename "$source").o")
    echo "build ${objects[-1]}: compile $source"
  done
  echo "build fuzzer: link ${objects[*]}"
} >build.ninja
ninja -j "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
((seconds)) || exit 0

for format in "$@"; do
  corpus=corpus/${seeds[$format]/\*/all}
  mkdir -p "$corpus"
  find ../Testing/Readers/Samples -name "*.${seeds[$format]}" -exec cp -t "$corpus" {} +
  MYRIAD_FUZZ_FORMAT=${format/Auto/} OMP_NUM_THREADS=1 ./fuzzer "$corpus" -artifact_prefix="$corpus-" \
    -max_total_time="$seconds" -max_len=16384 -timeout=20 -print_final_stats=1
done
