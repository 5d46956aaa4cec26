# The shipped machines, the schema, and what `samvm new` copies.
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} machines/*.yaml *.json
  templates/*.in templates/*/*.in)
foreach(file IN LISTS files)
  configure_file(${file} ${PROJECT_BINARY_DIR}/${SAMVM_DATA_DIR}/${file} COPYONLY)
  get_filename_component(folder ${SAMVM_DATA_DIR}/${file} DIRECTORY)
  install(FILES ${file} DESTINATION ${folder})
endforeach()
