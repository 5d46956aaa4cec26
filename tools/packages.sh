# shellcheck shell=bash disable=SC2034
# What ./dev needs from the system, and how it gets it.

build_packages=(g++ cmake ninja-build pkg-config libboost-dev libboost-program-options-dev libfast-float-dev
  libfmt-dev liblua5.4-dev libminizip-dev libpng-dev libpugixml-dev libutfcpp-dev libyaml-cpp-dev nlohmann-json3-dev
  zlib1g-dev)
package_packages=(dpkg-dev file)
test_packages=("${package_packages[@]}" libboost-test-dev git make parallel procps python3 python3-jsonschema python3-yaml
  zip zsh)
lint_packages=(clang-format clang-tidy flake8 git mypy shellcheck)
sanitize_packages=(clang libclang-rt-dev llvm)
linux_packages=("${package_packages[@]}" g++-11)
arm64_packages=(g++-11-aarch64-linux-gnu qemu-user)
libcxx_packages=(clang-19 libc++-19-dev libc++abi-19-dev)
windows_packages=(g++-mingw-w64-x86-64-posix nsis python3 wine wine64)
web_test_packages=(chromium firefox-esr python3 zip)
bench_packages=(gcc lua5.4 luajit time)

# The system's own Python is the one that sees the packages above.
python=$(PATH=/usr/bin:$PATH command -v python3 || echo /usr/bin/python3)

is_installed() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]
}

# Installs those of the packages named that are missing. Without apt it trusts that they are there.
need() {
  command -v apt-get >/dev/null || return 0
  local package missing=() as_root=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 || echo "The list of packages could not be updated; trying the old one." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# Node serves only to test and lint the debugger's page.
need_node_modules() {
  command -v npm >/dev/null || need nodejs npm
  [[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund >&2
}

# Ubuntu has Chromium only as a snap, and some of its releases too old a Node. There the browser tests say that they
# are skipped, and the rest still run. In CI nothing may be left out.
need_browser() {
  if ! { command -v chromium >/dev/null || need chromium; } || ! need_node_modules; then
    [[ -z ${CI:-} ]]
  fi
}
