#!/usr/bin/env bash
# Simulates a peptide in water, and leaves GROMACS's raw run.xtc, run.gro and run.tpr. It starts on a corner of
# the cell, which cuts it. Needs Debian's gromacs and pymol-data.
# Usage: simulate.sh FOLDER [STEPS]    The default of 20000 steps is 40 ps, in 41 frames.
set -euo pipefail
mkdir -p "${1:?name a folder for the simulation}"
cd "$1"
steps=${2:-20000}

quietly() {
  gmx -quiet -nobackup "$@" >gmx.log 2>&1 || { cat gmx.log >&2 && return 1; }
}

# run NAME START SETTING...
run() {
  printf '%s\n' 'coulombtype = reaction-field' "${@:3}" >"$1.mdp"
  quietly grompp -f "$1.mdp" -c "$2" -o "$1.tpr" -maxwarn 1
  quietly mdrun -deffnm "$1" -ntmpi 1
}

quietly pdb2gmx -f /usr/share/pymol/data/demo/pept.pdb -o peptide.gro -ff amber99sb-ildn -water tip3p -ignh
quietly editconf -f peptide.gro -o boxed.gro -d 0.9 -bt dodecahedron
quietly solvate -cp boxed.gro -p topol.top -o solvated.gro
quietly editconf -f solvated.gro -o cornered.gro -center 0 0 0
run relaxed cornered.gro 'integrator = steep' 'nsteps = 150'
run run relaxed.gro 'dt = 0.002' "nsteps = $steps" "nstxout-compressed = $((steps / 40))" 'constraints = h-bonds' \
  'tcoupl = v-rescale' 'tc-grps = System' 'tau-t = 0.1' 'ref-t = 350' 'gen-vel = yes' 'gen-seed = 1'
