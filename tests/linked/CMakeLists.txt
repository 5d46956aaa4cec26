# A program with the kernel and two plugins linked into it, as on a target that loads no library.
samvm_linked_plugin(processor ../frozen/0.1/processor.cpp)
samvm_linked_plugin(linked-video ${PROJECT_SOURCE_DIR}/devices/none.cpp)
samvm_plugin_table(test-plugin-table ${CMAKE_CURRENT_SOURCE_DIR} processor linked-video)

add_executable(samvm-linked main.cpp ${PROJECT_SOURCE_DIR}/kernel/src/linked_libraries.cpp)
target_link_libraries(samvm-linked PRIVATE samvm-kernel-core test-plugin-table)
foreach(target samvm-linked processor linked-video)
  target_compile_options(${target} PRIVATE -O0)
endforeach()
add_test(NAME linked/table COMMAND samvm-linked)
