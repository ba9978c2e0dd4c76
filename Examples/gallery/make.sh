#!/usr/bin/env bash
# Runs small LAMMPS simulations and draws the pictures of docs/gallery.md. Needs Debian's lammps, lammps-data
# and pymol-data, and myriad-render on the path or in build/bin.
# Usage: make.sh FOLDER [LAMMPS_OPTION...]    The pictures go to FOLDER, which also keeps the simulations.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
PATH=$PATH:$here/../../build/bin
mkdir -p "${1:?name a folder for the pictures}"
cd "$1"

for name in ablation dipoles ellipsoids indent pile sponge; do
  [[ -f $name.lammpstrj ]] || lmp -in "$here/in.$name" -log none -screen none "${@:2}"
done
cp "$here/dish.obj" .
impact=$here/../impact/impact.lammpstrj
protein=/usr/share/pymol/data/demo/1tii.pdb

# draw NAME ARGUMENT...
draw() {
  myriad-render -o "$1.jpg" --size 720x560 "${@:2}"
}
plain=(--set ParticleAmbientOcclusion=Off --set ParticleNormalBlending=0)
no_cell=(--set ParticleShowCell=0)

draw title indent.lammpstrj --size 1400x560 --quality best --analyze structure --select 'structure != "fcc" and z > 5' \
  --camera 128,-86,-17,54,54,47 --zoom 1.15 "${no_cell[@]}"
draw impact-plain "$impact" --camera -60,35 --quality fast "${no_cell[@]}" "${plain[@]}"
draw impact "$impact" --camera -60,35 "${no_cell[@]}"
draw impact-best "$impact" --camera -60,35 --quality best "${no_cell[@]}"
draw sponge sponge.lammpstrj --images 2,2,1
draw dipoles dipoles.lammpstrj --zoom 1.7 --set ParticleShape=Dipole --radius 0.4 --quality best "${no_cell[@]}"
draw ellipsoids ellipsoids.lammpstrj --quality best "${no_cell[@]}"
draw sticks /usr/share/pymol/data/demo/pept.pdb --bonds --set ParticleRadiusScale=0.25 --zoom 1.3 --quality best \
  "${no_cell[@]}"
draw protein "$protein" --quality best --color chain --zoom 1.3 --select 'residue_name != "HOH"' "${no_cell[@]}"
surface=(--representation 'Particle Volume' --set Specular=0.4 "${no_cell[@]}")
draw protein-surface "$protein" "${surface[@]}" --set ParticleVolumeKernelRadius=5 \
  --set ParticleVolumeIsoValues=2 --color residue --zoom 1.3
draw plume ablation.lammpstrj "${surface[@]}" --set ParticleVolumeKernelRadius=4.2 \
  --set ParticleVolumeIsoValues=0.6 --color c_pe --colormap Inferno --range -4.4,-0.5 --camera -60,15
