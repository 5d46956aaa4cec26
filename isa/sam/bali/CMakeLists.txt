samvm_shipped_plugin(assembler-bali bali_program.cpp code.cpp generator.cpp lexer.cpp parser.cpp plugin.cpp)
target_link_libraries(assembler-bali PRIVATE samvm-isa-common)
