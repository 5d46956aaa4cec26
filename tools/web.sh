# shellcheck shell=bash disable=SC2154
# ./dev web: samvm in WebAssembly, as the playground and as an npm package. Everything goes in build-web/.

oldest_emscripten=3.1.69

has_recent_emcc() {
  local version
  version=$(emcc -dumpversion 2>/dev/null) || return 1
  printf '%s\n' "$oldest_emscripten" "$version" | sort --check=quiet --version-sort
}

# Runs a command with the Emscripten on PATH if that is recent enough, and otherwise with Debian 13's.
with_emscripten() {
  if has_recent_emcc; then
    "$@"
  else
    need_root emscripten trixie emscripten cmake ninja-build
    in_root emscripten "$@"
  fi
}

# build_module TARGET [PLUGIN_FOLDERS]
build_module() {
  local compiler
  need_sources
  need_node_modules
  # CMake keeps to the compiler that it first found.
  compiler=$(with_emscripten sh -c 'command -v emcc && emcc -dumpversion')
  if [[ -f build-web/compiler && $(<build-web/compiler) != "$compiler" ]]; then
    rm -rf build-web
  fi
  mkdir -p build-web
  echo "$compiler" >build-web/compiler
  with_emscripten emcmake cmake -S . -B build-web -G Ninja --log-level=WARNING -DCMAKE_UNITY_BUILD=ON \
    -DSAMVM_BUILD_TESTS=OFF -DSAMVM_LINK_PLUGINS=ON -DSAMVM_SOURCES="$sources" -DSAMVM_WEB_PLUGINS="${2:-}" \
    -DSAMVM_WARNINGS_AS_ERRORS="${CI:+ON}" >/dev/null
  with_emscripten cmake --build build-web --parallel "$jobs" --target "$1" >&2
}

# assemble_playground MODULE_FOLDER SITE_FOLDER
assemble_playground() {
  node web/module/assemble.js "$1" "$2" "$sources/licences" build-web/emscripten-licences
}

# Makes build-web/site and build-web/packed/samvm-VERSION.tgz, and installs that in build-web/installed.
build_web() {
  local package=build-web/npm version
  build_module samvm
  rm -rf build-web/{site,npm,packed,installed}
  assemble_playground build-web/module build-web/site

  cp -R web/npm $package
  mkdir -p $package/share/samvm build-web/packed
  cp -R build-web/site config/machines config/machine.schema.json $package/share/samvm/
  cp LICENSE $package/
  version=$(node $package/bin/samvm.js --version)
  (cd $package && npm pkg set version="${version#samvm }" && npm pack --silent --pack-destination ../packed >/dev/null)
  npm install --silent --global --prefix build-web/installed --offline --no-audit --no-fund ./build-web/packed/*.tgz
}

# All of it is tested as it was installed from the packed file.
test_web() {
  need "${web_test_packages[@]}"
  # An instructor writes a site for a C++ plugin with the native samvm.
  build
  "$python" -B tests/conformance/check.py build-web/installed/bin/samvm tests/conformance/*.jsonl
  (cd tests/web && SAMVM_BUILD=$root/build-web/installed PYTHONPATH=../cli "$python" -B -m unittest)
  local file
  for file in tests/web/*.test.js; do
    node --test-reporter=spec "$file"
  done
}

# playground_with_plugins OUTPUT PLUGIN_FOLDERS...
playground_with_plugins() {
  local output=$1 folder copy copies=()
  shift
  # A root sees only the checkout, so the plugins are built from copies. They are made anew, and so are compiled anew.
  for folder in "$@"; do
    if [[ ! -f $folder/CMakeLists.txt ]]; then
      echo "./dev web: --plugin takes the folder of a plugin's CMakeLists.txt, and '$folder' has none" >&2
      return 2
    fi
    copy=$root/build-web/course-plugins/${#copies[@]}
    rm -rf "$copy"
    mkdir -p "$copy"
    tar -C "$folder" --exclude-vcs --exclude='./build*/*' --dereference -cf - . | tar -C "$copy" --touch -xf -
    copies+=("$copy")
  done
  build_module samvm-with-plugins "$(IFS=';' && echo "${copies[*]}")"
  assemble_playground build-web/module-with-plugins "$output"
  echo "Built the playground. Write a site from it with: samvm site --playground $(printf %q "$output") -m MACHINE ..." >&2
}

web() {
  local plugins=() output=$root/build-web/site-with-plugins path
  if [[ $# == 0 || $* == --no-test ]]; then
    build_web
    (($# > 0)) || test_web
    return
  fi
  while (($# > 0)); do
    path=${2:-}
    [[ $path == /* ]] || path=$caller/$path
    case ${2:+$1} in
      --plugin) plugins+=("$path") ;;
      --output | -o) output=$path ;;
      *) break ;;
    esac
    shift 2
  done
  if (($# > 0 || ${#plugins[@]} == 0)); then
    echo "Usage: ./dev web [--no-test], or ./dev web --plugin FOLDER [--plugin FOLDER...] [--output FOLDER]" >&2
    return 2
  fi
  playground_with_plugins "$output" "${plugins[@]}"
}

package_web() {
  build_web
  test_web
  mkdir -p dist
  cp build-web/packed/*.tgz dist/
}
