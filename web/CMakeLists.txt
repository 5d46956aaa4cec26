# The page's files, as constants in a library, so that samvm needs no file beside it and the build needs no Node.
file(GLOB page_files CONFIGURE_DEPENDS page/*)
add_custom_command(OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/page -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp
    -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
  DEPENDS ${page_files} embed.cmake
  COMMENT "Embedding the debugger's page")
add_library(samvm-page STATIC page.cpp site/course.cpp site/machine_files.cpp site/playground.cpp
  ${CMAKE_CURRENT_BINARY_DIR}/page_files.cpp)
target_include_directories(samvm-page PUBLIC .)
target_link_libraries(samvm-page PRIVATE samvm-workbench)
set_target_properties(samvm-page PROPERTIES UNITY_BUILD OFF)

# Only `./dev web` can build the playground. Every package includes it once that has been done.
install(DIRECTORY ${PROJECT_SOURCE_DIR}/build-web/site DESTINATION ${SAMVM_DATA_DIR} OPTIONAL)
