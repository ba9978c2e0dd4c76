#!/usr/bin/env bash
# Installs missing packages, builds and runs myriad-render. With no argument, draws the sample to myriad.png.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")

"$root/Scripts/build.sh" >&2
(($#)) || set -- "$root/Examples/impact/impact.lammpstrj" -o myriad.png
exec "$root/build/bin/myriad-render" "$@"
