samvm_public_headers(include)

samvm_shipped_plugin(isa-sam-yaml
  assembler/assembler.cpp
  assembler/includes.cpp
  assembler/operands.cpp
  assembler/translator.cpp
  assembler/yaml_program.cpp
  instructions/arithmetic.cpp
  instructions/bits.cpp
  instructions/control.cpp
  instructions/data.cpp
  instructions/shapes.cpp
  instructions/traps.cpp
  opcodes.cpp
  plugin.cpp
  processor/defined.cpp
  processor/explanation.cpp
  processor/faults.cpp
  processor/inspection.cpp
  processor/processor.cpp
  processor/stack_reader.cpp)
target_include_directories(isa-sam-yaml PRIVATE .)
target_link_libraries(isa-sam-yaml PRIVATE samvm-isa-common)
