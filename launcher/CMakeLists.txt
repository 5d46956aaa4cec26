# Each file in commands/ is a subcommand. `run` comes first in --help, and the rest by name.
file(GLOB commands CONFIGURE_DEPENDS commands/*.cpp)
set(lacking "")
if(EMSCRIPTEN)
  # One needs a server, and the other a compiler and plugins that load.
  list(FILTER commands EXCLUDE REGEX "/(debug|new)\\.cpp$")
  set(lacking [["debug", "new"]])
endif()
set(declarations "")
set(calls "run_command()")
foreach(file IN LISTS commands)
  get_filename_component(name ${file} NAME_WE)
  string(APPEND declarations "Command ${name}_command();\n")
  if(NOT name STREQUAL "run")
    string(APPEND calls ", ${name}_command()")
  endif()
endforeach()
configure_file(common/command_list.cpp.in command_list.cpp @ONLY)

# The headers in platform/ are the same everywhere, and each system has a folder there that implements them.
if(WIN32)
  set(system windows)
elseif(EMSCRIPTEN)
  set(system webassembly)
else()
  set(system posix)
endif()

# All of the launcher but main(), so that tests and fuzzers can link it.
file(GLOB shared CONFIGURE_DEPENDS common/*.cpp platform/*.cpp platform/${system}/*.cpp)
if(EMSCRIPTEN)
  # Its C library has all that this file needs.
  list(APPEND shared platform/posix/scratch_folder.cpp)
endif()
add_library(samvm-launcher STATIC ${commands} ${shared} ${CMAKE_CURRENT_BINARY_DIR}/command_list.cpp)
target_include_directories(samvm-launcher PUBLIC .)
target_link_libraries(samvm-launcher
  PUBLIC samvm-http samvm-workbench Threads::Threads
  PRIVATE Boost::program_options)

set_source_files_properties(commands/new.cpp PROPERTIES COMPILE_DEFINITIONS
  "SAMVM_TEMPLATE_DIR=\"${SAMVM_DATA_DIR}/templates\";SAMVM_PLUGIN_DIR=\"${SAMVM_PLUGIN_DIR}\";SAMVM_PLUGIN_SUFFIX=\"${CMAKE_SHARED_MODULE_SUFFIX}\"")
set_source_files_properties(commands/site.cpp PROPERTIES COMPILE_DEFINITIONS "SAMVM_SITE_DIR=\"${SAMVM_DATA_DIR}/site\"")

add_subdirectory(http)
add_subdirectory(manual)

add_executable(samvm main.cpp)
add_executable(samvm::samvm ALIAS samvm)
target_compile_definitions(samvm PRIVATE SAMVM_VERSION="${PROJECT_VERSION}")
target_link_libraries(samvm PRIVATE samvm-launcher)
set_target_properties(samvm PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH ${SAMVM_ORIGIN}/../${SAMVM_LIBRARY_DIR})
install(TARGETS samvm EXPORT samvm-targets RUNTIME DESTINATION bin)

if(WIN32)
  add_subdirectory(platform/windows)
endif()
