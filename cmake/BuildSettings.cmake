# How everything here is compiled, and where it goes.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 12)

if(NOT MSVC)
  # -O3 takes longer to compile and runs no faster here.
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  # A project that fetches samvm may have chosen no build type, and still wants it to run fast.
  if(NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
    add_compile_options($<$<CONFIG:>:-O2>)
  endif()
  # A multiply and an add that were fused into one rounding would give other floats than the original machines do.
  add_compile_options(-Wall -Wextra -Wpedantic -ffp-contract=off)
  if(SAMVM_WARNINGS_AS_ERRORS)
    add_compile_options(-Werror)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 gives both of these falsely, for ordinary uses of std::string and of nested aggregates.
    add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
    # In a unity build it takes each source for a header.
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-subobject-linkage>)
  endif()
endif()

if(EMSCRIPTEN)
  # With tail calls, one instruction's handler jumps to the next. They halve the time of a step.
  add_compile_options(-fwasm-exceptions -mtail-call)
  add_link_options(-fwasm-exceptions -mtail-call)
  set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
  set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
endif()

# Start-up is mostly the loader's work. These leave it fewer symbols to look up and fewer segments to map.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_link_options("$<$<CONFIG:Release>:LINKER:--gc-sections,-Bsymbolic-functions,-z,noseparate-code>")
endif()

if(WIN32)
  # Windows 10, and none of the macros in its headers that take ordinary names.
  add_compile_definitions($<$<COMPILE_LANGUAGE:CXX>:_WIN32_WINNT=0x0A00> WIN32_LEAN_AND_MEAN NOMINMAX=1)
  include(${CMAKE_CURRENT_LIST_DIR}/Utf8Paths.cmake)
endif()

# The build tree has the layout of an installation, so that the kernel finds plugins and machines in both from its
# own place.
set(SAMVM_LIBRARY_DIR lib)
set(SAMVM_PLUGIN_DIR lib/samvm)
set(SAMVM_DATA_DIR share/samvm)
# A program with its plugins linked in has no library to find them from. WebAssembly is shown its files at a fixed path.
if(EMSCRIPTEN)
  set(SAMVM_LINKED_PREFIX /.samvm)
else()
  set(SAMVM_LINKED_PREFIX ${PROJECT_BINARY_DIR})
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${SAMVM_LIBRARY_DIR})
if(APPLE)
  set(SAMVM_ORIGIN @loader_path)
else()
  set(SAMVM_ORIGIN $ORIGIN)
endif()
