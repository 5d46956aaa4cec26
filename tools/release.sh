# shellcheck shell=bash
# ./dev release: builds and tests every package, and puts them in dist/.

release() {
  # A package that an earlier run left must not pass for one of this release.
  rm -f dist/samvm*
  # The other packages include the playground's files, so it comes first.
  package_web
  package_linux
  package_windows
  ls -l dist
}
