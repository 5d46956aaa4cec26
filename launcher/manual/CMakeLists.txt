# The man page and the shells' completion, written from the subcommands' declarations by a program of the build's own.
if(EMSCRIPTEN OR (CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR))
  message(STATUS "samvm: no man page or completion, since this computer cannot run the program that writes them")
  return()
endif()

add_executable(samvm-manual-writer completion.cpp main.cpp man_page.cpp)
target_compile_definitions(samvm-manual-writer PRIVATE SAMVM_VERSION="${PROJECT_VERSION}")
target_link_libraries(samvm-manual-writer PRIVATE samvm-launcher)
set_target_properties(samvm-manual-writer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
if(NOT MSVC)
  # It runs for a moment, and compiles twice as fast unoptimised.
  target_compile_options(samvm-manual-writer PRIVATE -O0)
endif()

file(GLOB machines CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/config/machines/*.yaml)
set(templates samvm.1.in samvm.bash samvm.zsh)
set(results share/man/man1/samvm.1 share/bash-completion/completions/samvm share/zsh/site-functions/_samvm)
set(outputs "")
foreach(template result IN ZIP_LISTS templates results)
  set(output ${PROJECT_BINARY_DIR}/${result})
  get_filename_component(folder ${result} DIRECTORY)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/${folder}
    COMMAND samvm-manual-writer ${CMAKE_CURRENT_SOURCE_DIR}/${template} ${output}
    DEPENDS samvm-manual-writer ${template} ${machines}
    COMMENT "Writing ${result}"
    VERBATIM)
  install(FILES ${output} DESTINATION ${folder})
  list(APPEND outputs ${output})
endforeach()
add_custom_target(samvm-manual ALL DEPENDS ${outputs})
