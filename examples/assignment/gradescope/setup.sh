#!/usr/bin/env bash
# Gradescope runs this once, as root, to make the autograder's image. The zip's files are in /autograder/source.
set -euo pipefail

cd "${AUTOGRADER:-/autograder}/source"

refuse_image() {
  echo "samvm cannot run on this image: $1." >&2
  echo "Under Configure Autograder, choose the base image Ubuntu 22.04 or a later one." >&2
  exit 1
}

# This comes first, since an older system would fail only after a long build, and with a linker's message.
oldest_glibc=2.35
glibc=$(getconf GNU_LIBC_VERSION 2>/dev/null) || refuse_image "it has no glibc"
if ! printf '%s\n' "$oldest_glibc" "${glibc#* }" | sort --check=quiet --version-sort; then
  refuse_image "it has $glibc, and samvm needs $oldest_glibc or later"
fi

shopt -s nullglob
archives=(samvm-*-linux-"$(uname -m)".tar.gz)
prefix=${PREFIX:-/usr/local}

if ((${#archives[@]} > 1)); then
  echo "The zip has more than one samvm: ${archives[*]}. Keep only one." >&2
  exit 1
elif ((${#archives[@]} == 1)); then
  # The released archive needs nothing else on Gradescope's image, which is Ubuntu 22.04.
  mkdir -p "$prefix"
  tar -xf "${archives[0]}" -C "$prefix" --strip-components=1 --no-same-owner --keep-directory-symlink
elif compgen -G 'samvm*.deb' >/dev/null; then
  command -v apt-get >/dev/null || refuse_image "it has no apt-get, which a .deb needs"
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y ./samvm*.deb
elif [[ -f samvm-source.tar.gz ]]; then
  command -v apt-get >/dev/null || refuse_image "it has no apt-get, which building from source needs"
  checkout=$(mktemp -d)
  tar -xf samvm-source.tar.gz -C "$checkout"
  SAMVM_JOBS=2 "$checkout/dev" build
  cmake --install "$checkout/build" --prefix "$prefix"
  rm -rf "$checkout"
else
  echo "The zip has no samvm. Add the release's samvm-VERSION-linux-$(uname -m).tar.gz to it." >&2
  exit 1
fi

# A samvm that cannot start should fail here, and not at the first submission.
PATH=$prefix/bin:$PATH samvm --version

# In a compiler course, install the students' language here too, as in: apt-get install -y default-jdk-headless make
