samvm_shipped_plugin(definition-body body.cpp parser.cpp)
target_link_libraries(definition-body PRIVATE samvm-definition-text samvm-isa-common)
