# Builds for 64-bit Windows on another system, with MinGW-w64: cmake --toolchain cmake/WindowsToolchain.cmake.
# It serves for a plugin as well as for samvm.

set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
# Of Debian's two flavours, only this one has std::thread.
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
