#!/usr/bin/env bash
# Lints the given files, or all of them. clang-tidy needs a build with the tests and benchmarks in build/.
set -euo pipefail
cd "$(dirname "$(readlink -f "$0")")/.."

files=("$@")
((${#files[@]})) || mapfile -t files < <(git ls-files --cached --others --exclude-standard)

# lint PATTERN COMMAND...: runs the command on the files whose path matches.
lint() {
  local pattern=$1
  shift
  printf '%s\n' "${files[@]}" | { grep -P "$pattern" || true; } | xargs -r -d '\n' "$@"
}

lint '\.(h|cxx|cu|glsl)$' clang-format --dry-run --Werror
lint '\.sh$|^\.ci/run$' shellcheck -x
lint '\.py$' /usr/bin/python3 -m flake8
lint '^(?!Testing/).*\.py$' /usr/bin/python3 -m mypy --disallow-untyped-defs --ignore-missing-imports \
  --follow-imports=silent --no-site-packages --cache-dir build/mypy
# One Highway target is enough to check the code that all of them share.
lint '\.cxx$' -n 1 -P "$(nproc)" clang-tidy -p build --quiet \
  --header-filter="^$PWD/(Core|Filters|Plugin|Readers|Representations|Testing)/" \
  --extra-arg=-DHWY_COMPILE_ONLY_STATIC --extra-arg=-w --extra-arg=-fno-caret-diagnostics
