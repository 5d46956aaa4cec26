# Each policy is a plugin of its own, holding only its algorithm. What they have in common is linked into each.
add_library(heap-common STATIC collecting_heap.cpp object_table.cpp mark.cpp)
target_link_libraries(heap-common PUBLIC samvm-support samvm-kernel)

samvm_shipped_plugin(heap-copying copying.cpp)
samvm_shipped_plugin(heap-explicit explicit.cpp)
samvm_shipped_plugin(heap-mark-compact mark_compact.cpp)
samvm_shipped_plugin(heap-mark-sweep mark_sweep.cpp free_list.cpp)
samvm_shipped_plugin(heap-none none.cpp)
foreach(policy copying mark-compact mark-sweep none)
  target_link_libraries(heap-${policy} PRIVATE heap-common)
endforeach()
