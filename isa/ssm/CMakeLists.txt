samvm_public_headers(include)

samvm_shipped_plugin(isa-ssm
  assembler/assembler.cpp
  assembler/line.cpp
  assembler/ssm_program.cpp
  instructions/arithmetic.cpp
  instructions/blocks.cpp
  instructions/control.cpp
  instructions/files.cpp
  instructions/moves.cpp
  instructions/traps.cpp
  opcodes.cpp
  plugin.cpp
  processor/defined.cpp
  processor/explanation.cpp
  processor/inspection.cpp
  processor/notes.cpp
  processor/processor.cpp
  processor/state.cpp)
target_include_directories(isa-ssm PRIVATE .)
target_link_libraries(isa-ssm PRIVATE samvm-isa-common Boost::headers)

add_subdirectory(check)
