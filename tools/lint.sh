# shellcheck shell=bash disable=SC2154
# ./dev lint and ./dev format.

# Sets `files` to those of `candidates` that match a regular expression. Fails if there are none.
select_files() {
  mapfile -t files < <(printf '%s\n' "${candidates[@]}" | grep -E "$1")
  ((${#files[@]} > 0))
}

# Sets `candidates` to the files named, or else to all of the project's.
gather_candidates() {
  local file
  candidates=("$@")
  (($# == 0)) || return 0
  while IFS= read -r file; do
    [[ ! -f $file ]] || candidates+=("$file")
  done < <(git ls-files --cached --others --exclude-standard)
}

format() {
  need clang-format git
  gather_candidates "$@"
  if select_files '\.(cpp|hpp|c)$'; then
    clang-format -i "${files[@]}"
  fi
}

# Every linter runs, so that one round shows all that is wrong.
lint() {
  local failed=()
  need "${lint_packages[@]}"
  gather_candidates "$@"
  if select_files '\.(cpp|hpp|c)$'; then
    clang-format --dry-run --Werror "${files[@]}" || failed+=(clang-format)
  fi
  if select_files '(^dev|^\.ci/run|\.sh|\.bash|/run_autograder)$'; then
    shellcheck --external-sources "${files[@]}" || failed+=(shellcheck)
  fi
  if select_files '\.py$'; then
    "$python" -m flake8 "${files[@]}" || failed+=(flake8)
  fi
  if select_files '^(tools|examples|tests/bench)/.*\.py$'; then
    "$python" -m mypy --strict --scripts-are-modules --cache-dir build-lint/mypy "${files[@]}" || failed+=(mypy)
  fi
  if select_files '\.m?js$'; then
    need_node_modules
    npm run --silent lint || failed+=(eslint-or-tsc)
  fi
  # Only Emscripten has the headers that these need. Its build takes warnings as errors in CI.
  mapfile -t candidates < <(printf '%s\n' "${candidates[@]}" | grep -v '^launcher/platform/webassembly/')
  if select_files '\.cpp$'; then
    printf '%s\0' "${files[@]}" | xargs -0 -n 1 -P "$jobs" clang-tidy -p build-lint --quiet 2>&1 |
      { grep -v ' generated\.$' || true; } || failed+=(clang-tidy)
  fi
  if ((${#failed[@]} > 0)); then
    echo "Lint failed: ${failed[*]}" >&2
    return 1
  fi
  echo "Lint passed."
}
