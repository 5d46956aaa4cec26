# What samvm.exe needs beyond its sources, and what its installer needs.
enable_language(RC)

add_library(samvm-manifest OBJECT samvm.rc)
set_source_files_properties(samvm.rc PROPERTIES OBJECT_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/samvm.manifest)
set_target_properties(samvm-manifest PROPERTIES COMPILE_OPTIONS "")
target_sources(samvm PRIVATE $<TARGET_OBJECTS:samvm-manifest>)

# The limits on nesting in programs and machine files are set for a stack as large as Linux gives.
target_link_options(samvm PRIVATE LINKER:--stack,8388608)
target_link_libraries(samvm-http PRIVATE ws2_32 mswsock)

# samvm and its plugins pass exceptions and strings to each other, so they share one copy of the compiler's libraries.
foreach(name libgcc_s_seh-1.dll libstdc++-6.dll libwinpthread-1.dll)
  execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=${name}
    OUTPUT_VARIABLE library OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(NOT IS_ABSOLUTE ${library})
    get_filename_component(compiler_folder ${CMAKE_CXX_COMPILER} DIRECTORY)
    set(library ${compiler_folder}/${name})
  endif()
  configure_file(${library} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${name} COPYONLY)
  install(PROGRAMS ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${name} DESTINATION bin)
endforeach()

add_executable(samvm-user-path installer/user_path.cpp)
target_link_options(samvm-user-path PRIVATE -municode -static -s)
set_target_properties(samvm-user-path PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/installer)
