# A library of its own, so that only a run with --check loads it.
samvm_shipped_plugin(observer-check-for-sam checker.cpp follower.cpp objects.cpp pointers.cpp
  returns.cpp roles.cpp tracker.cpp values.cpp)
target_link_libraries(observer-check-for-sam PRIVATE samvm-isa-common)
