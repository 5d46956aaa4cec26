# Runs a program under each view, for the property tests and the fuzz targets.
add_library(samvm-test-watching STATIC definitions.cpp watching.cpp)
target_include_directories(samvm-test-watching PUBLIC ..)
target_link_libraries(samvm-test-watching PUBLIC samvm-workbench)
if(NOT MSVC AND NOT SAMVM_FUZZ)
  target_compile_options(samvm-test-watching PRIVATE -O0)
endif()
