samvm_public_headers(include)

samvm_shipped_plugin(isa-sam
  assembler/assembler.cpp
  assembler/label_spelling.cpp
  assembler/sam_program.cpp
  instructions/sets.cpp
  plugin.cpp
  processor/calls.cpp
  processor/code.cpp
  processor/control_fusions.cpp
  processor/defined.cpp
  processor/expression_fusions.cpp
  processor/fusion.cpp
  processor/inspection.cpp
  processor/processor.cpp
  processor/single_run.cpp
  processor/state.cpp)
# These take the longest to compile, so they go side by side, and each has the inliner's budget to itself.
set_source_files_properties(instructions/sets.cpp processor/control_fusions.cpp processor/expression_fusions.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(isa-sam PRIVATE .)
target_link_libraries(isa-sam PRIVATE samvm-isa-common)

add_subdirectory(bali)
add_subdirectory(check)
