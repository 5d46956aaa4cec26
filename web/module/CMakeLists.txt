# How Emscripten builds samvm: tools/web.sh runs this, and web/module/assemble.js makes a site of the result.

# A student downloads all of this, so whatever is not in the run loop is compiled for size.
foreach(target samvm-support samvm-workbench samvm-page samvm-launcher from_source_fmt__fmt from_source_Xml__pugixml
    from_source_Boost__program_options from_source_yaml_cpp__yaml_cpp from_source_PNG__PNG)
  target_compile_options(${target} PRIVATE -Oz)
endforeach()

target_compile_definitions(samvm-launcher PRIVATE SAMVM_WEB_PREFIX="${SAMVM_LINKED_PREFIX}")
target_compile_options(samvm-launcher PRIVATE -Wno-dollar-in-identifier-extension)

# One module serves the playground's worker, which calls samvm_ask, and Node, which calls main.
function(samvm_link_as_module target folder)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME samvm RUNTIME_OUTPUT_DIRECTORY ${folder})
  target_link_options(${target} PRIVATE -sMODULARIZE -sEXPORT_ES6 -sINVOKE_RUN=0 -sDYNAMIC_EXECUTION=0
    -sENVIRONMENT=web,worker,node -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=4MB -sINITIAL_MEMORY=16MB
    -sEXPORTED_FUNCTIONS=_main,_samvm_ask -sEXPORTED_RUNTIME_METHODS=callMain,ENV,ERRNO_CODES,FS)
endfunction()
samvm_link_as_module(samvm ${PROJECT_BINARY_DIR}/module)

# The module has Emscripten's C and C++ libraries in it. Debian keeps their licences apart from the sources.
file(GLOB licences ${EMSCRIPTEN_ROOT_PATH}/LICENSE ${EMSCRIPTEN_ROOT_PATH}/system/lib/libc/musl/COPYRIGHT
  ${EMSCRIPTEN_ROOT_PATH}/system/lib/libcxx/LICENSE.TXT ${EMSCRIPTEN_ROOT_PATH}/../doc/emscripten/copyright
  ${EMSCRIPTEN_ROOT_PATH}/../common-licenses/Apache-2.0)
file(COPY ${licences} DESTINATION ${PROJECT_BINARY_DIR}/emscripten-licences)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/module/plugins.txt CONTENT "\n")

# For clang-tidy, which runs outside the system that has Emscripten.
file(COPY ${EMSCRIPTEN_ROOT_PATH}/system/include/emscripten DESTINATION ${PROJECT_BINARY_DIR}/headers)

# An instructor's plugins go into a second module, so that the one that is released never has them.
set(SAMVM_WEB_PLUGINS "" CACHE STRING "Folders whose CMakeLists.txt build plugins, for the target samvm-with-plugins")
if(NOT SAMVM_WEB_PLUGINS)
  return()
endif()

# The plugins' own CMakeLists.txt serve unchanged: they find an empty package, and this function in it.
function(samvm_add_plugin name)
  samvm_linked_plugin(${name} ${ARGN})
  set_property(GLOBAL APPEND PROPERTY SAMVM_COURSE_PLUGINS ${name})
endfunction()
set(samvm_DIR ${CMAKE_CURRENT_BINARY_DIR}/package)
file(CONFIGURE OUTPUT ${samvm_DIR}/samvm-config.cmake CONTENT "")
file(CONFIGURE OUTPUT ${samvm_DIR}/samvm-config-version.cmake CONTENT "set(PACKAGE_VERSION_COMPATIBLE TRUE)\n")
set(CMAKE_UNITY_BUILD OFF)
set_directory_properties(PROPERTIES COMPILE_OPTIONS "-fwasm-exceptions;-mtail-call;-ffp-contract=off")
foreach(folder IN LISTS SAMVM_WEB_PLUGINS)
  add_subdirectory(${folder} ${folder}-build EXCLUDE_FROM_ALL)
endforeach()

get_property(course_plugins GLOBAL PROPERTY SAMVM_COURSE_PLUGINS)
if(NOT course_plugins)
  message(FATAL_ERROR "No CMakeLists.txt in the folders given with --plugin calls samvm_add_plugin")
endif()
samvm_plugin_table(samvm-course-table ${SAMVM_LINKED_PREFIX}/${SAMVM_DATA_DIR}/machines
  ${shipped_plugins} ${course_plugins})
list(JOIN course_plugins "\n" names)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/module-with-plugins/plugins.txt CONTENT "${names}\n")

# As an object, this table is taken before the shipped one, which is in a library.
add_executable(samvm-with-plugins EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/launcher/main.cpp
  $<TARGET_OBJECTS:samvm-course-table>)
target_compile_definitions(samvm-with-plugins PRIVATE SAMVM_VERSION="${PROJECT_VERSION}")
target_link_libraries(samvm-with-plugins PRIVATE samvm-launcher ${course_plugins})
samvm_link_as_module(samvm-with-plugins ${PROJECT_BINARY_DIR}/module-with-plugins)
