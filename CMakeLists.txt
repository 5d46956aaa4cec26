cmake_minimum_required(VERSION 3.22)
project(samvm VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "An emulator framework for the stack machines of compiler courses")

option(SAMVM_BUILD_ALL "Build samvm itself. Off, there are only the headers, which is all that a plugin needs"
  ${PROJECT_IS_TOP_LEVEL})
option(SAMVM_BUILD_TESTS "Build samvm's tests" ${PROJECT_IS_TOP_LEVEL})
option(SAMVM_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
option(SAMVM_LINK_PLUGINS "Link the kernel and the plugins into each program, for a target that loads no library" OFF)
set(SAMVM_SOURCES "" CACHE PATH "The libraries' sources, to build them too. Empty to use the system's libraries")

include(cmake/AddPlugin.cmake)
if(NOT SAMVM_BUILD_ALL)
  include(cmake/HeadersOnly.cmake)
  return()
endif()

include(cmake/BuildSettings.cmake)
include(cmake/Parts.cmake)

if(SAMVM_SOURCES)
  include(cmake/DependenciesFromSource.cmake)
else()
  include(cmake/Dependencies.cmake)
endif()
find_package(Threads REQUIRED)

add_subdirectory(kernel)
add_subdirectory(config)
add_subdirectory(devices)
samvm_add_each_folder(isa)
samvm_add_each_folder(plugins)
if(SAMVM_LINK_PLUGINS)
  get_property(shipped_plugins GLOBAL PROPERTY SAMVM_SHIPPED_PLUGINS)
  samvm_plugin_table(samvm-plugin-table ${PROJECT_BINARY_DIR}/${SAMVM_DATA_DIR}/machines ${shipped_plugins})
  target_link_libraries(samvm-kernel INTERFACE samvm-plugin-table)
endif()
add_subdirectory(workbench)
add_subdirectory(web)
add_subdirectory(launcher)

# Such a build is for one program. It has no library to install, or to build plugins against.
if(SAMVM_LINK_PLUGINS)
  return()
endif()

include(cmake/Install.cmake)
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
else()
  # A rule of the other project's that runs samvm::samvm needs the plugins too.
  get_property(shipped_plugins GLOBAL PROPERTY SAMVM_SHIPPED_PLUGINS)
  add_dependencies(samvm ${shipped_plugins})
endif()

if(SAMVM_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
