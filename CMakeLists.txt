cmake_minimum_required(VERSION 3.22)
project(samvm VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "An emulator framework for the stack machines of compiler courses")

option(SAMVM_BUILD_ALL "Build samvm itself. Off, there are only the headers, which is all that a plugin needs"
  ${PROJECT_IS_TOP_LEVEL})
option(SAMVM_BUILD_TESTS "Build samvm's tests" ${PROJECT_IS_TOP_LEVEL})
option(SAMVM_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

include(cmake/AddPlugin.cmake)
if(NOT SAMVM_BUILD_ALL)
  include(cmake/HeadersOnly.cmake)
  return()
endif()

include(cmake/BuildSettings.cmake)
include(cmake/Parts.cmake)

# Each shared library slows the start of every samvm command, so a static Boost is taken where there is one.
set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 QUIET COMPONENTS program_options)
unset(Boost_USE_STATIC_LIBS)
if(NOT TARGET Boost::program_options)
  find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
endif()
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(Threads REQUIRED)
find_package(yaml-cpp REQUIRED)

add_subdirectory(kernel)
add_subdirectory(config)
add_subdirectory(devices)
samvm_add_each_folder(isa)
samvm_add_each_folder(plugins)
add_subdirectory(workbench)
add_subdirectory(web)
add_subdirectory(launcher)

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
