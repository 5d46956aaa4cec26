# shellcheck shell=bash disable=SC2154
# What the builds for other systems have in common: the libraries' sources, and small Debian systems to work in.

# They take gigabytes, so every checkout shares them.
cache=${SAMVM_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/samvm}
sources=$cache/sources

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# The archive that apt takes this system's own packages from.
apt_mirror() {
  # shellcheck disable=SC2016
  apt-get indextargets --format '$(REPO_URI)' 'Identifier: Packages' "Codename: $(system_codename)" | head -n 1
}

system_codename() {
  sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

# Fills $sources with the source of each library that samvm links, for cmake/DependenciesFromSource.cmake. apt gets a
# list of sources of its own for this, so that the system's stays as it is.
need_sources() {
  [[ ! -d $sources ]] || return 0
  need "${build_packages[@]}" dpkg-dev xz-utils
  local work=$sources.part package boost components=main
  boost=$(dpkg-query --show --showformat='${Depends}' libboost-dev | grep -oE 'boost[0-9.]+' | head -n 1)
  ! grep -q '^ID=ubuntu' /etc/os-release || components="main universe"
  rm -rf "$work"
  mkdir -p "$work"/apt/{lists/partial,none} "$work/include"
  echo "deb-src $(apt_mirror) $(system_codename) $components" >"$work/apt/sources.list"
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/apt/sources.list" -o "Dir::Etc::SourceParts=$work/apt/none"
    -o "Dir::State::Lists=$work/apt/lists" -o "Dir::Cache=$work/apt" -o APT::Sandbox::User="$(id -un)")
  echo "Fetching the libraries' sources into $sources" >&2
  "${apt[@]}" update
  for package in fmtlib libpng1.6 lua5.4 pugixml yaml-cpp zlib; do
    (cd "$work/apt" && "${apt[@]}" source --download-only --only-source "$package" &&
      dpkg-source --no-check --no-copy -x "$package"_*.dsc "$work/$package") >/dev/null
  done
  (cd "$work/apt" && "${apt[@]}" source --download-only --only-source "$boost") >/dev/null
  mkdir "$work/boost"
  tar -xf "$work/apt/$boost"_*.orig.tar.* -C "$work/boost" --strip-components=1 --wildcards '*/libs/program_options/src'
  # These libraries are only headers. They are copied since /usr/include also has the C library of this system.
  for package in boost fast_float nlohmann utf8 utf8.h utf8cpp; do
    [[ ! -e /usr/include/$package ]] || cp -RL "/usr/include/$package" "$work/include/"
  done
  gather_licences "$work"
  rm -rf "$work/apt"
  mv "$work" "$sources"
}

# gather_licences FOLDER: puts the licence of each library there in FOLDER/licences, for the packages to include.
gather_licences() {
  local file
  mkdir -p "$1/licences"
  for file in "$1"/*/debian/copyright; do
    cp "$file" "$1/licences/$(basename "${file%/debian/copyright}").txt"
  done
  cp /usr/share/doc/libfast-float-dev/copyright "$1/licences/fast_float.txt"
  cp /usr/share/doc/nlohmann-json3-dev/copyright "$1/licences/nlohmann.txt"
  cp /usr/share/doc/libutfcpp-dev/copyright "$1/licences/utfcpp.txt"
  # The rest of this file lists Boost's sources, in two megabytes.
  sed -n '/^ Boost Software License - Version/,/^$/p' /usr/share/doc/libboost[0-9]*-dev/copyright >"$1/licences/boost.txt"
}

# need_root NAME RELEASE [PACKAGES]: makes a Debian system with those packages in $cache/roots/NAME.
need_root() {
  local folder=$cache/roots/$1 release=$2 packages mirror=()
  shift 2
  packages=$(IFS=, && echo "$*")
  [[ ! -f $folder/.packages || $(<"$folder/.packages") != "$packages" ]] || return 0
  need mmdebstrap debian-archive-keyring
  ! grep -q '^ID=debian' /etc/os-release || mirror=("$(apt_mirror)")
  echo "Making a Debian $release system in $folder" >&2
  mkdir -p "$cache/roots"
  as_root rm -rf --one-file-system "$folder"
  as_root mmdebstrap --quiet --variant=apt ${packages:+--include="$packages"} "$release" "$folder" "${mirror[@]}"
  echo "$packages" | as_root tee "$folder/.packages" >/dev/null
}

# in_root NAME COMMAND...: runs a command in that system, as this user, in the checkout. The checkout and $sources are
# at the same paths there. The mounts are private to the command, so none is left behind. Set root_user to
# UID:GID to run it as another user.
in_root() {
  local folder=$cache/roots/$1
  shift
  # shellcheck disable=SC2016
  as_root unshare --mount bash -ec '
    folder=$1 user=$2 checkout=$3 sources=$4
    shift 4
    for path in /proc /dev "$checkout" "$sources"; do
      [[ ! -d $path ]] || { mkdir -p "$folder$path" && mount --rbind "$path" "$folder$path"; }
    done
    exec chroot --userspec="$user" "$folder" env --chdir="$checkout" HOME=/tmp "$@"
  ' bash "$folder" "${root_user:-$(id -u):$(id -g)}" "$root" "$sources" "$@"
}
