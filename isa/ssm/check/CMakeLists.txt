# A library of its own, so that only a run with --check loads it.
samvm_shipped_plugin(observer-check-for-ssm checker.cpp customs.cpp)
target_link_libraries(observer-check-for-ssm PRIVATE samvm-isa-common)
