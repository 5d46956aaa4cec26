# shellcheck shell=bash disable=SC2154
# ./dev windows: the zip and the installer for Windows, built with MinGW-w64 and tested under Wine.

# package_windows [TESTS]: the packages go to dist/ only if every test has run and passed.
package_windows() {
  local trial=$root/build-windows/trial version
  need "${build_packages[@]}" "${windows_packages[@]}"
  need_sources
  configure build-windows --toolchain "$root/cmake/WindowsToolchain.cmake" -DSAMVM_SOURCES="$sources" \
    -DSAMVM_BUILD_TESTS=OFF -DSAMVM_WARNINGS_AS_ERRORS=ON
  cmake --build build-windows --parallel "$jobs" >&2

  version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' build-windows/CMakeCache.txt)
  local name=samvm-$version-windows-x86_64
  rm -rf "$trial"
  stage_for_windows "$trial/$name"
  (cd "$trial" && cmake -E tar cf "$name.zip" --format=zip "$name")
  make_installer "$trial/$name" "$version"

  "$python" -B tests/windows/run.py build-windows/wine "$trial/$name.zip" "$trial/$name-setup.exe" "$@"
  if (($# == 0)); then
    mkdir -p dist
    cp "$trial/$name.zip" "$trial/$name-setup.exe" dist/
  fi
}

# stage_for_windows FOLDER: all that is installed, with the licences of what only the Windows packages hold.
stage_for_windows() {
  local licences=$1/share/doc/samvm/licences
  cmake --install build-windows --prefix "$1" --strip >/dev/null
  x86_64-w64-mingw32-strip "$1"/bin/*.dll
  mkdir -p "$licences"
  cp /usr/share/doc/gcc-mingw-w64-base/copyright "$licences/gcc-runtime.txt"
  cp /usr/share/common-licenses/GPL-3 "$licences/GPL-3.txt"
  cp /usr/share/doc/mingw-w64-common/copyright "$licences/mingw-w64.txt"
  cp /usr/share/doc/nsis/copyright "$licences/nsis.txt"
}

# make_installer FOLDER VERSION: writes FOLDER-setup.exe.
make_installer() {
  # shellcheck disable=SC2016
  find "$1" -depth -mindepth 1 -type d -printf 'RMDir "$INSTDIR/%P"\n' -o -printf 'Delete "$INSTDIR/%P"\n' |
    sed 's|/|\\|g' >"$1-removals.nsh"
  makensis -V2 -WX -DVERSION="$2" -DOUTPUT="$1-setup.exe" -DFILES="$1" -DREMOVALS="$1-removals.nsh" \
    -DUSER_PATH="$root/build-windows/installer/samvm-user-path.exe" launcher/platform/windows/installer/samvm.nsi >&2
}
