# find_package(samvm) gives the targets samvm::kernel and samvm::samvm, and the function samvm_add_plugin.

if(MSVC)
  message(FATAL_ERROR "samvm is built with MinGW-w64, and cannot be used from Visual C++. "
    "Delete the build folder, and run: cmake -B build -G \"MinGW Makefiles\"")
endif()
if(NOT TARGET samvm::kernel)
  include("${CMAKE_CURRENT_LIST_DIR}/samvm-targets.cmake")
endif()
include("${CMAKE_CURRENT_LIST_DIR}/AddPlugin.cmake")
