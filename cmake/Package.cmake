# What `cpack` makes in the build folder: a .tar.gz that works wherever it is unpacked, and a .deb where dpkg is.

set(CPACK_GENERATOR TGZ)
find_program(SAMVM_DPKG dpkg)
mark_as_advanced(SAMVM_DPKG)
if(SAMVM_DPKG)
  list(APPEND CPACK_GENERATOR DEB)
endif()

string(TOLOWER samvm-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR} CPACK_PACKAGE_FILE_NAME)
# Debian's tools insist on an address. The project has none, so this one is under a domain reserved for examples.
set(SAMVM_MAINTAINER "The samvm authors <samvm@example.org>" CACHE STRING "The Maintainer of the .deb")
set(CPACK_PACKAGE_CONTACT "${SAMVM_MAINTAINER}")
set(CPACK_PACKAGE_VENDOR "The samvm authors")
set(CPACK_PACKAGE_DESCRIPTION
  "samvm runs, tests and debugs the programs that students' compilers emit, for
SaM and other teaching machines. An instructor adds instructions and devices
in YAML, Lua or C++ without rebuilding it.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
# Everyone can read what is installed, whatever the umask of whoever packaged it.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
# CPack's source package would take in the build folder. `git archive` does that job.
set(CPACK_SOURCE_GENERATOR "")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, make")
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/cmake/DebianLayout.cmake)

include(CPack)
