# NAME.test.js tests the debugger's page, in Node and most often in Chromium. `./dev test` installs both. A test that lacks
# what it needs is skipped.
file(GLOB browser_tests CONFIGURE_DEPENDS *.test.js)
foreach(file IN LISTS browser_tests)
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME browser/${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/run.py ${file})
  set_tests_properties(browser/${name} PROPERTIES ENVIRONMENT SAMVM_BUILD=${PROJECT_BINARY_DIR} SKIP_RETURN_CODE 77)
endforeach()
