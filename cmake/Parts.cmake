# Helpers for the parts of samvm's own build.

# Adds every folder under `parent` that has a CMakeLists.txt, so that a new plugin needs no edit elsewhere.
function(samvm_add_each_folder parent)
  file(GLOB lists CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${parent}/*/CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()

# A shipped plugin: samvm_shipped_plugin(heap-copying copying.cpp).
function(samvm_shipped_plugin name)
  add_library(${name} MODULE ${ARGN})
  target_link_libraries(${name} PRIVATE samvm-support samvm-kernel)
  target_compile_definitions(${name} PRIVATE SAMVM_PLUGIN_IS_SHIPPED=true)
  set_target_properties(${name} PROPERTIES
    PREFIX ""
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${SAMVM_PLUGIN_DIR}
    # CMake pads a build tree's own path with empty entries, which the loader takes for the working directory.
    BUILD_WITH_INSTALL_RPATH ON
    INSTALL_RPATH ${SAMVM_ORIGIN}/..)
  install(TARGETS ${name} LIBRARY DESTINATION ${SAMVM_PLUGIN_DIR})
  set_property(GLOBAL APPEND PROPERTY SAMVM_SHIPPED_PLUGINS ${name})
endfunction()

# Makes a folder of headers public: samvm_public_headers(include).
function(samvm_public_headers folder)
  target_include_directories(samvm-kernel PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/${folder}>)
  install(DIRECTORY ${folder}/ DESTINATION include)
endfunction()
