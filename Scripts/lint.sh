#!/usr/bin/env bash
# Lints the given files, or all of them. clang-tidy needs a build with the tests and benchmarks in build/.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."

files=("$@")
# The tree may be an unpacked archive, as in a container that had no git when it was checked out.
((${#files[@]})) || mapfile -t files < <(find . \( -name .git -o -path './build*' \) -prune -o -type f -printf '%P\n')

# lint PATTERN COMMAND...: runs the command on the files whose path matches.
lint() {
  local pattern=$1
  shift
  printf '%s\n' "${files[@]}" | { grep -P "$pattern" || true; } | xargs -r -d '\n' "$@"
}

lint '\.(h|cxx|cu|glsl)$' clang-format --dry-run --Werror
lint '^(?!Testing/|Examples/).*\.(h|cxx|cu)$' /usr/bin/python3 Scripts/check_layers.py
lint '\.sh$|^\.ci/run$' shellcheck -x
lint '\.py$' /usr/bin/python3 -m flake8
lint '^(?!Testing/).*\.py$' /usr/bin/python3 -m mypy --disallow-untyped-defs --ignore-missing-imports \
  --follow-imports=silent --no-site-packages --cache-dir build/mypy

# Prints the batch in which each source file is compiled, or else the file.
translation_units() {
  local batches file
  mapfile -t batches < <(grep -oP '"file": "\K.*/Unity/.*\.cxx' build/compile_commands.json)
  for file in "${files[@]}"; do
    [[ $file != *.cxx ]] || grep -lF "/$file\"" "${batches[@]}" /dev/null || echo "$file"
  done
}
mapfile -t files < <(translation_units | sort -u)
# One Highway target is enough to check the code that all of them share.
lint '\.cxx$' -n 1 -P "$(nproc)" clang-tidy -p build --quiet --config-file=.clang-tidy \
  --header-filter="^$(pwd -P)/(Core|Data|Examples|Filters|Plugin|Readers|Representations|Testing)/" \
  --extra-arg=-DHWY_COMPILE_ONLY_STATIC --extra-arg=-w --extra-arg=-fno-caret-diagnostics
