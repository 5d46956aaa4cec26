file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(samvm-workbench STATIC ${sources})
target_include_directories(samvm-workbench PUBLIC .)
target_link_libraries(samvm-workbench
  PUBLIC samvm-support samvm-kernel nlohmann_json::nlohmann_json
  PRIVATE Boost::headers Zip::minizip ZLIB::ZLIB Xml::pugixml)

# The schema of captures is compiled in, so that samvm needs no file beside it.
file(READ debugging/captures/capture.schema.json capture_schema)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS debugging/captures/capture.schema.json)
configure_file(debugging/captures/schema_text.cpp.in schema_text.cpp @ONLY)
target_sources(samvm-workbench PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/schema_text.cpp)

# A unity build compiles each folder apart, so that their file-local helpers cannot clash.
set_target_properties(samvm-workbench PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  get_filename_component(folder ${source} DIRECTORY)
  get_filename_component(group ${folder} NAME)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
