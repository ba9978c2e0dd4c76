#!/usr/bin/env bash
# Fuzzes parsers with libFuzzer under ASan and UBSan, in build-fuzz/.
# Usage: fuzz.sh SECONDS [FORMAT...]    such as: fuzz.sh 300 XTC "LAMMPS Data". The default is every format.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/../.."
source Scripts/packages.sh
seconds=$1
shift

# "Auto" covers recognition and decompression. HDF5 files are that library's to check.
declare -A seeds=(
  ["LAMMPS Dump"]=lammpstrj ["LAMMPS Binary Dump"]=bin ["LAMMPS Data"]=data [XYZ]=xyz [GRO]=gro [PDB]=pdb
  [mmCIF]=cif [PSF]=psf [XTC]=xtc [TRR]=trr [DCD]=dcd [GSD]=gsd [IMD]=imd [MMPLD]=mmpld
  ["LAMMPS YAML Dump"]=yaml ["Myriad Store"]=myriad [Auto]='*'
  [TPR]=tpr ["AMBER NetCDF"]=nc ["AMBER Topology"]=prmtop ["AMBER Restart"]=rst7 ["VASP POSCAR"]=poscar
  ["VASP XDATCAR"]=xdatcar ["AtomEye CFG"]=cfg ["DL_POLY CONFIG"]=config ["DL_POLY HISTORY"]=history
)
(($#)) || set -- "${!seeds[@]}"

install_packages "${build_packages[@]}" "${test_packages[@]}" "${fuzz_packages[@]}"
[[ -f build-fuzz/build.ninja ]] || cmake --preset fuzz -Wno-dev --log-level=WARNING >/dev/null
cmake --build --preset fuzz --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
((seconds)) || exit 0

cd build-fuzz
samples=../Testing/Readers/Samples
for format in "$@"; do
  corpus=corpus/${seeds[$format]/\*/all}
  mkdir -p "$corpus"
  find "$samples" -name "*.${seeds[$format]}" -exec cp -t "$corpus" {} +
  if [[ $format == "Myriad Store" ]]; then
    Testing/FuzzerPack "$samples/water.lammpstrj" "$corpus/plain.myriad" --force
    Testing/FuzzerPack "$samples/ase.xyz" "$corpus/lossless.myriad" --force --lossless
  fi
  if [[ $format == "LAMMPS YAML Dump" ]]; then
    printf '%s\n' --- 'timestep: 0' 'natoms: 1' box: '- [ 0, 9 ]'{,,} 'keywords: [ x, y, z ]' data: '- [ 1, 2, 3 ]' ... \
      >"$corpus/seed.yaml"
  fi
  if [[ $format == "LAMMPS Dump" ]]; then
    printf '%s\n' 'ITEM: TIMESTEP' 0 'ITEM: NUMBER OF ENTRIES' 1 'ITEM: BOX BOUNDS pp pp pp' '0 9'{,,} \
      'ITEM: ENTRIES index c_b[1] c_b[2]' '1 2 3' >"$corpus/local.lammpstrj"
  fi
  MYRIAD_FUZZ_FORMAT=${format/Auto/} OMP_NUM_THREADS=1 Testing/Fuzzer "$corpus" -artifact_prefix="$corpus-" \
    -max_total_time="$seconds" -max_len=16384 -timeout=20 -malloc_limit_mb=4096 -print_final_stats=1
done
