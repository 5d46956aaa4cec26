# Builds for Linux on ARM64 with Debian's cross compiler, and runs what it builds under qemu. `./dev linux arm64` uses it.

set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc-11)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++-11)
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64 -L /usr/aarch64-linux-gnu)
# GCC would note, for many functions, that version 10 passed their arguments in another way.
set(CMAKE_CXX_FLAGS_INIT -Wno-psabi)
