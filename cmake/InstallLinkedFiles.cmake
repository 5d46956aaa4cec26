# Run as samvm is installed. The manual links to sources as examples, so each is installed where its link leads.

file(GLOB pages "${CMAKE_CURRENT_LIST_DIR}/../docs/*.md")
set(linked "")
foreach(page IN LISTS pages)
  file(READ "${page}" text)
  string(REGEX MATCHALL "\\(\\.\\./[^)# ]+" links "${text}")
  list(APPEND linked ${links})
endforeach()
list(TRANSFORM linked REPLACE "^\\(\\.\\./" "")
list(REMOVE_DUPLICATES linked)
list(FILTER linked EXCLUDE REGEX "^(examples|README)")

foreach(path IN LISTS linked)
  get_filename_component(folder ${path} DIRECTORY)
  file(INSTALL "${CMAKE_CURRENT_LIST_DIR}/../${path}" DESTINATION "${CMAKE_INSTALL_PREFIX}/share/doc/samvm/${folder}"
    PATTERN __pycache__ EXCLUDE)
endforeach()
