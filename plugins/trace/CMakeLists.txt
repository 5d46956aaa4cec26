samvm_shipped_plugin(observer-trace destination.cpp json_format.cpp record.cpp text_format.cpp tracer.cpp)
target_link_libraries(observer-trace PRIVATE nlohmann_json::nlohmann_json)
