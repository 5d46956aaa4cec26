# Helpers that the kernel, the launcher and the shipped plugins share. They are not installed, and no promise is made.
add_library(samvm-support STATIC
  support/decoding.cpp
  support/files.cpp
  support/guesses.cpp
  support/line_reader.cpp
  support/markdown.cpp
  support/numbers.cpp
  support/suggest.cpp
  support/text.cpp
  support/write_file.cpp
  support/yaml.cpp
  support/yaml_layout.cpp
  support/yaml_scanner.cpp
  support/yaml_stand_ins.cpp)
# Each plugin then takes only the helpers that it uses, and has fewer symbols to look up as it loads.
set_target_properties(samvm-support PROPERTIES UNITY_BUILD OFF)
target_compile_options(samvm-support PRIVATE $<$<PLATFORM_ID:Linux>:-ffunction-sections -fdata-sections>)
target_include_directories(samvm-support PUBLIC . include)
target_link_libraries(samvm-support PUBLIC fmt::fmt PRIVATE Text::headers yaml-cpp::yaml-cpp)

# On Windows, code inside a DLL names that DLL's functions differently from code outside it.
if(WIN32)
  add_library(samvm-kernel-support STATIC $<TARGET_PROPERTY:samvm-support,SOURCES>)
  set_target_properties(samvm-kernel-support PROPERTIES UNITY_BUILD OFF)
  target_compile_definitions(samvm-kernel-support PRIVATE SAMVM_BUILDING_KERNEL)
  target_include_directories(samvm-kernel-support PUBLIC . include)
  target_link_libraries(samvm-kernel-support PUBLIC fmt::fmt PRIVATE Text::headers yaml-cpp::yaml-cpp)
else()
  add_library(samvm-kernel-support ALIAS samvm-support)
endif()

# All of the kernel but the way in which it finds plugins.
add_library(samvm-kernel-core OBJECT
  src/blueprint.cpp
  src/call_chain.cpp
  src/calls.cpp
  src/catalog.cpp
  src/cell.cpp
  src/debug_info.cpp
  src/definitions.cpp
  src/diagnostic.cpp
  src/instruction_table.cpp
  src/interfaces.cpp
  src/keys.cpp
  src/machine.cpp
  src/machine_clock.cpp
  src/machine_file.cpp
  src/memory.cpp
  src/program.cpp
  src/setting.cpp
  src/unknown_keys.cpp)
target_compile_definitions(samvm-kernel-core PRIVATE SAMVM_BUILDING_KERNEL)
target_link_libraries(samvm-kernel-core PUBLIC samvm-support)

if(SAMVM_LINK_PLUGINS)
  add_library(samvm-kernel STATIC src/linked_libraries.cpp $<TARGET_OBJECTS:samvm-kernel-core>)
else()
  add_library(samvm-kernel SHARED src/loaded_libraries.cpp $<TARGET_OBJECTS:samvm-kernel-core>)
endif()
add_library(samvm::kernel ALIAS samvm-kernel)
set_target_properties(samvm-kernel PROPERTIES OUTPUT_NAME samvm EXPORT_NAME kernel SOVERSION 2)
target_compile_features(samvm-kernel PUBLIC cxx_std_20)
target_compile_definitions(samvm-kernel PRIVATE SAMVM_BUILDING_KERNEL)
target_link_libraries(samvm-kernel PRIVATE $<BUILD_INTERFACE:samvm-kernel-support> $<BUILD_INTERFACE:Boost::headers>
  ${CMAKE_DL_LIBS})
set_source_files_properties(src/loaded_libraries.cpp PROPERTIES COMPILE_DEFINITIONS
  "BOOST_DLL_USE_STD_FS;SAMVM_PLUGIN_SUFFIX=\"${CMAKE_SHARED_MODULE_SUFFIX}\";SAMVM_PLUGIN_FOLDER=\"../${SAMVM_PLUGIN_DIR}\";SAMVM_MACHINE_FOLDER=\"../${SAMVM_DATA_DIR}/machines\"")
samvm_public_headers(include)
install(TARGETS samvm-kernel EXPORT samvm-targets
  LIBRARY DESTINATION ${SAMVM_LIBRARY_DIR}
  ARCHIVE DESTINATION ${SAMVM_LIBRARY_DIR}
  RUNTIME DESTINATION bin
  INCLUDES DESTINATION include)
