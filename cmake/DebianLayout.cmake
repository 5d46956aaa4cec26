# Run by CPack on the staged files, to put three of them where and how Debian expects.

if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()

# CPack would warn of each plugin that it has no soname. Nothing links to a plugin, so it needs none.
set(CMAKE_SUPPRESS_DEVELOPER_WARNINGS ON)

set(share "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share")
file(COPY_FILE "${share}/doc/samvm/LICENSE" "${share}/doc/samvm/copyright")
# A cross-compiled samvm has neither completion nor a man page.
if(EXISTS "${share}/man")
  # Debian's zsh reads site-functions only under /usr/local.
  file(RENAME "${share}/zsh/site-functions" "${share}/zsh/vendor-completions")
  execute_process(COMMAND gzip --best --no-name "${share}/man/man1/samvm.1" COMMAND_ERROR_IS_FATAL ANY)
endif()
