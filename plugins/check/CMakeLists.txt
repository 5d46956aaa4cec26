samvm_shipped_plugin(observer-check check.cpp)
target_link_libraries(observer-check PRIVATE samvm-isa-common)
