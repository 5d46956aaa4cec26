# Helpers for the parts of samvm's own build.

# Adds every folder under `parent` that has a CMakeLists.txt, so that a new plugin needs no edit elsewhere.
function(samvm_add_each_folder parent)
  file(GLOB lists CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${parent}/*/CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()

# A plugin that is linked into a program, and found there by its name: samvm_linked_plugin(gcd gcd.cpp).
function(samvm_linked_plugin name)
  string(MAKE_C_IDENTIFIER ${name} identifier)
  add_library(${name} STATIC ${ARGN})
  target_compile_definitions(${name} PRIVATE SAMVM_PLUGIN_FUNCTION=samvm_describe_${identifier})
  target_include_directories(${name} PRIVATE $<TARGET_PROPERTY:samvm-kernel,INTERFACE_INCLUDE_DIRECTORIES>)
endfunction()

# The table by which the kernel finds linked plugins: samvm_plugin_table(NAME MACHINE_FOLDER PLUGINS...).
function(samvm_plugin_table name machine_folder)
  get_property(shipped GLOBAL PROPERTY SAMVM_SHIPPED_PLUGINS)
  set(declarations "")
  set(entries "")
  foreach(plugin IN LISTS ARGN)
    string(MAKE_C_IDENTIFIER ${plugin} identifier)
    set(is_shipped false)
    if(plugin IN_LIST shipped)
      set(is_shipped true)
    endif()
    string(APPEND declarations "void samvm_describe_${identifier}(samvm::Registry&);\n")
    string(APPEND entries "      {\"${plugin}\", {abi_version, samvm_describe_${identifier}, ${is_shipped}}},\n")
  endforeach()
  configure_file(${PROJECT_SOURCE_DIR}/kernel/src/plugin_table.cpp.in ${name}.cpp @ONLY)
  add_library(${name} STATIC ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/kernel ${PROJECT_SOURCE_DIR}/kernel/include)
  target_link_libraries(${name} PRIVATE ${ARGN})
endfunction()

# A shipped plugin: samvm_shipped_plugin(heap-copying copying.cpp).
function(samvm_shipped_plugin name)
  if(SAMVM_LINK_PLUGINS)
    samvm_linked_plugin(${name} ${ARGN})
  else()
    samvm_loaded_plugin(${name} ${ARGN})
  endif()
  target_link_libraries(${name} PRIVATE samvm-support samvm-kernel)
  target_compile_definitions(${name} PRIVATE SAMVM_PLUGIN_IS_SHIPPED=true)
  set_property(GLOBAL APPEND PROPERTY SAMVM_SHIPPED_PLUGINS ${name})
endfunction()

function(samvm_loaded_plugin name)
  add_library(${name} MODULE ${ARGN})
  set_target_properties(${name} PROPERTIES
    PREFIX ""
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${SAMVM_PLUGIN_DIR}
    # CMake pads a build tree's own path with empty entries, which the loader takes for the working directory.
    BUILD_WITH_INSTALL_RPATH ON
    INSTALL_RPATH ${SAMVM_ORIGIN}/..)
  install(TARGETS ${name} LIBRARY DESTINATION ${SAMVM_PLUGIN_DIR})
endfunction()

# Makes a folder of headers public: samvm_public_headers(include).
function(samvm_public_headers folder)
  target_include_directories(samvm-kernel PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${folder}>)
  install(DIRECTORY ${folder}/ DESTINATION include)
endfunction()
