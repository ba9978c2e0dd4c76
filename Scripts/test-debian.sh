#!/usr/bin/env bash
# Runs the README's two commands on a clone of HEAD, in a minimal Debian that debootstrap puts in FOLDER.
# Usage, as root: test-debian.sh SUITE FOLDER [CTEST_OPTION...]    such as: test-debian.sh trixie /var/tmp/trixie
# A second run in the same folder builds only what has changed. MIRROR names a mirror for debootstrap.
set -euo pipefail
root=$(dirname "$(dirname "$(readlink -f "$0")")")
source "$root/Scripts/packages.sh"

if (($# < 2 || EUID != 0)); then
  sed -n '2,4s/^# //p' "$0" >&2
  exit 2
fi
suite=$1
folder=$(readlink -m "$2")
shift 2
clone=/root/myriad

if [[ ! -e $folder/.myriad-$suite ]]; then
  if [[ -n $(ls -A "$folder" 2>/dev/null) ]]; then
    echo "$folder holds something else than a $suite made by this script; name a new folder" >&2
    exit 1
  fi
  install_packages debootstrap debian-archive-keyring git
  # Sid's script serves for every current suite, even one that this debootstrap does not know.
  debootstrap --variant=minbase "$suite" "$folder" "${MIRROR-}" sid
  # Packages must not start services in the folder.
  printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$folder/usr/sbin/policy-rc.d"
  git clone --quiet --no-hardlinks "$root" "$folder$clone"
  touch "$folder/.myriad-$suite"
fi
git -C "$folder$clone" fetch --quiet "$root" HEAD
git -C "$folder$clone" checkout --quiet --force --detach FETCH_HEAD
# The folder reaches its mirror as the host does.
cp --remove-destination --dereference /etc/{hosts,resolv.conf} "$folder/etc"
apt-config dump Acquire | sed -n -E '/::(Proxy|Check-)/p' >"$folder/etc/apt/apt.conf.d/50host"

# The mounts belong to a namespace of their own, so none outlives the run and the folder is safe to delete.
# /tmp is shared so that X servers inside and outside see each other's display numbers.
# shellcheck disable=SC2016
exec unshare --mount --pid --fork --kill-child bash -euc '
  mount -t proc proc "$1/proc"
  mount --rbind /dev "$1/dev"
  mount --rbind /sys "$1/sys"
  mount --rbind /tmp "$1/tmp"
  exec chroot "$1" env -i -C "$2" HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin \
    bash -euc "Scripts/run.sh; test -s myriad.png; Scripts/test.sh \"\$@\"" - "${@:3}"
' - "$folder" "$clone" "$@"
