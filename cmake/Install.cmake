# The files by which other projects find samvm. The build tree gets them too, so that it serves as a prefix.
# Those that are installed hold no absolute path, so that an installation can be moved.

include(CMakePackageConfigHelpers)

set(package_dir ${SAMVM_LIBRARY_DIR}/cmake/samvm)
set(built_package_dir ${PROJECT_BINARY_DIR}/${package_dir})
configure_file(cmake/samvm-config.cmake ${built_package_dir}/samvm-config.cmake COPYONLY)
configure_file(cmake/AddPlugin.cmake ${built_package_dir}/AddPlugin.cmake COPYONLY)
# A plugin's source keeps working with every later samvm.
write_basic_package_version_file(${built_package_dir}/samvm-config-version.cmake COMPATIBILITY AnyNewerVersion)
export(EXPORT samvm-targets NAMESPACE samvm:: FILE ${built_package_dir}/samvm-targets.cmake)
install(EXPORT samvm-targets NAMESPACE samvm:: DESTINATION ${package_dir})
install(FILES cmake/samvm-config.cmake cmake/AddPlugin.cmake ${built_package_dir}/samvm-config-version.cmake
  DESTINATION ${package_dir})

function(samvm_write_pkg_config path include_flags)
  file(READ ${PROJECT_SOURCE_DIR}/cmake/samvm.pc.in template)
  string(CONFIGURE "${template}" text @ONLY)
  file(GENERATE OUTPUT ${path} CONTENT "${text}")
endfunction()

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cmake/samvm.pc.in)
samvm_write_pkg_config(${PROJECT_BINARY_DIR}/${SAMVM_LIBRARY_DIR}/pkgconfig/samvm.pc
  "\"-I$<JOIN:$<TARGET_PROPERTY:samvm-kernel,INTERFACE_INCLUDE_DIRECTORIES>,\" \"-I>\"")
samvm_write_pkg_config(${PROJECT_BINARY_DIR}/to-install/samvm.pc "-I\${includedir}")
install(FILES ${PROJECT_BINARY_DIR}/to-install/samvm.pc DESTINATION ${SAMVM_LIBRARY_DIR}/pkgconfig)

# The manual's pages link to the README and the examples, so all three keep their places.
install(FILES LICENSE README.md DESTINATION share/doc/samvm OPTIONAL)
install(DIRECTORY docs examples DESTINATION share/doc/samvm OPTIONAL USE_SOURCE_PERMISSIONS
  PATTERN build EXCLUDE PATTERN __pycache__ EXCLUDE PATTERN *.so EXCLUDE)
install(SCRIPT cmake/InstallLinkedFiles.cmake)

# These libraries are linked in, so their licences go wherever samvm goes.
if(SAMVM_SOURCES)
  install(DIRECTORY ${SAMVM_SOURCES}/licences DESTINATION share/doc/samvm)
endif()
