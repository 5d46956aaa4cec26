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

# Runs clang-tidy on each of `files`, with these arguments after the file's name.
tidy() {
  printf '%s\0' "${files[@]}" | xargs -0 -I {} -P "$jobs" clang-tidy --quiet {} "$@" 2>&1 |
    { grep -v ' generated\.$' || true; }
}

# The native build has no compile command for another system's files.
foreign_flags=(-std=c++20 -Wall -Wextra -Ikernel -Ikernel/include -Ilauncher -Iweb -Iworkbench)

tidy_for_windows() {
  need g++-mingw-w64-x86-64-posix
  local library
  library=$(dirname "$(x86_64-w64-mingw32-g++-posix -print-libgcc-file-name)")/include/c++
  # The libraries that are only headers are this system's.
  tidy -- "${foreign_flags[@]}" --target=x86_64-w64-mingw32 -nostdinc++ -isystem "$library" \
    -isystem "$library/x86_64-w64-mingw32" -idirafter /usr/include -D_WIN32_WINNT=0x0A00 -DWIN32_LEAN_AND_MEAN -DNOMINMAX=1
}

tidy_for_webassembly() {
  if [[ ! -d build-web/headers ]]; then
    echo "The WebAssembly files need Emscripten's headers, and are skipped until ./dev web has run." >&2
    [[ -z ${CI:-} ]]
    return
  fi
  tidy -- "${foreign_flags[@]}" -isystem build-web/headers -Wno-unknown-attributes '-DSAMVM_WEB_PREFIX=""'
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
  if select_files '/windows/.*\.cpp$'; then
    tidy_for_windows || failed+=(clang-tidy-for-windows)
  fi
  if select_files '/webassembly/.*\.cpp$'; then
    tidy_for_webassembly || failed+=(clang-tidy-for-webassembly)
  fi
  mapfile -t candidates < <(printf '%s\n' "${candidates[@]}" | grep -Ev '/(windows|webassembly)/')
  if select_files '\.cpp$'; then
    tidy -p build-lint || failed+=(clang-tidy)
  fi
  if ((${#failed[@]} > 0)); then
    echo "Lint failed: ${failed[*]}" >&2
    return 1
  fi
  echo "Lint passed."
}
