# shellcheck shell=bash disable=SC2154
# ./dev linux: the packages for Linux, and the checks that samvm is portable to other compilers and processors.

linux() {
  local target=${1:-}
  shift || true
  case $target in
    "") package_linux ;;
    debian13) test_on_debian13 "$@" ;;
    libc++) test_with_libcxx ;;
    arm64) package_arm64 ;;
    *) usage >&2 && exit 2 ;;
  esac
}

# build_with_libraries FOLDER [OPTIONS]: builds samvm with its libraries compiled from source and linked in.
build_with_libraries() {
  need "${build_packages[@]}" python3
  need_sources
  configure "$@" -DSAMVM_SOURCES="$sources" -DSAMVM_BUILD_TESTS=OFF -DSAMVM_WARNINGS_AS_ERRORS=ON
  cmake --build "$1" --parallel "$jobs" >&2
}

# pack_and_unpack FOLDER GENERATORS: makes that build's packages in FOLDER/trial, a folder to try them in, and unpacks
# the archive as FOLDER/trial/unpacked.
pack_and_unpack() {
  local trial=$root/$1/trial
  as_root rm -rf --one-file-system "$trial"
  mkdir -p "$trial/unpacked"
  cpack --config "$1/CPackConfig.cmake" -G "$2" -B "$trial" >&2
  tar -xf "$trial"/samvm-*.tar.gz -C "$trial/unpacked" --strip-components=1
  "$python" -B tools/linux_needs.py "$trial/unpacked"
}

run_conformance_cases() {
  "$python" -B tests/conformance/check.py "$1" tests/conformance/*.jsonl
}

# GCC 11 is the compiler of Ubuntu 22.04, which is Gradescope's system and the oldest that the packages are for.
package_linux() {
  local trial=$root/build-linux/trial
  need "${linux_packages[@]}"
  build_with_libraries build-linux -DCMAKE_C_COMPILER=gcc-11 -DCMAKE_CXX_COMPILER=g++-11
  pack_and_unpack build-linux "TGZ;DEB"
  need_root bare trixie
  try_archive "$trial"
  try_installing "$trial"
  mkdir -p dist
  cp "$trial"/samvm-*.tar.gz "$trial"/samvm_*.deb dist/
}

# try_archive TRIAL: runs the unpacked archive on a system that has only what apt needs, and sees only that folder.
try_archive() {
  local trial=$1
  # That system has no Python, so the cases are driven from outside, and this script stands for samvm.
  {
    echo '#!/usr/bin/env bash'
    declare -f as_root in_root
    printf 'cache=%q root=%q sources=\n' "$cache" "$trial"
    # shellcheck disable=SC2016
    echo 'in_root bare env --chdir="$PWD" "$root/unpacked/bin/samvm" "$@"'
  } >"$trial/samvm"
  chmod +x "$trial/samvm"
  TMPDIR=$trial run_conformance_cases "$trial/samvm"

  cmake -S "$trial/unpacked/share/doc/samvm/examples/plugins/rand" -B "$trial/plugin" -G Ninja \
    -DCMAKE_CXX_COMPILER=g++-11 -DCMAKE_PREFIX_PATH="$trial/unpacked" >/dev/null
  cmake --build "$trial/plugin" >&2
  echo "PUSHIMM 1 RAND PUSHIMM 7 ADD STOP" >"$trial/rand.sam"
  (cd "$trial" && ./samvm run --plugin plugin/rand.so rand.sam) | grep -x "Exit Status: 7"
}

# try_installing TRIAL: installs the .deb, and then the archive as Gradescope does, in a copy of the bare system.
try_installing() {
  local trial=$1 copy=bare-copy-$$ status=0
  cp tests/packages/install_linux.sh "$trial/"
  as_root cp -a "$cache/roots/bare" "$cache/roots/$copy"
  root=$trial root_user=0:0 in_root "$copy" ./install_linux.sh || status=$?
  as_root rm -rf --one-file-system "$cache/roots/$copy"
  return "$status"
}

package_arm64() {
  local trial=$root/build-arm64/trial
  need "${arm64_packages[@]}"
  build_with_libraries build-arm64 --toolchain "$root/cmake/Arm64Toolchain.cmake"
  pack_and_unpack build-arm64 TGZ
  printf '#!/usr/bin/env bash\nexec qemu-aarch64 -L /usr/aarch64-linux-gnu %q "$@"\n' "$trial/unpacked/bin/samvm" \
    >"$trial/samvm"
  chmod +x "$trial/samvm"
  run_conformance_cases "$trial/samvm"
  mkdir -p dist
  cp "$trial"/samvm-*.tar.gz dist/
}

# Clang with libc++ is what a Mac has. The system's C++ libraries are made for libstdc++, so they are compiled again.
test_with_libcxx() {
  need "${libcxx_packages[@]}"
  # Nothing of this build is shipped, and it takes much less time unoptimised.
  build_with_libraries build-libcxx -DCMAKE_C_COMPILER=clang-19 -DCMAKE_CXX_COMPILER=clang++-19 \
    -DCMAKE_BUILD_TYPE=Unoptimised -DCMAKE_CXX_FLAGS="-O0 -stdlib=libc++"
  run_conformance_cases build-libcxx/bin/samvm
}

# test_on_debian13 [OPTIONS]: builds with that system's compiler and libraries, and passes the options to ctest. It has
# no Node or Chromium, so the browser tests are skipped.
test_on_debian13() {
  need_root debian13 trixie "${build_packages[@]}" "${test_packages[@]}"
  local run=(in_root debian13 env -u CI -u CMAKE_CXX_COMPILER_LAUNCHER PATH=/usr/bin LANG=C.UTF-8)
  "${run[@]}" cmake -S . -B build-debian13 -G Ninja --log-level=WARNING -DCMAKE_UNITY_BUILD=ON >/dev/null
  "${run[@]}" cmake --build build-debian13 --parallel "$jobs" >&2
  "${run[@]}" ctest --test-dir build-debian13 --parallel "$jobs" --output-on-failure --no-tests=error "$@"
}
