# Adding a test means adding a file: see docs/contributing.md.
find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS unit_test_framework)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

# unit/NAME_test.cpp holds the Boost.Test suite NAME.
file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.cpp)
add_executable(samvm-unit-tests unit/main.cpp unit/running.cpp ${unit_tests})
target_link_libraries(samvm-unit-tests PRIVATE samvm-launcher samvm-test-watching Boost::unit_test_framework)
target_compile_definitions(samvm-unit-tests PRIVATE SAMVM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
if(NOT MSVC)
  # The tests spend their time in the libraries, and compile twice as fast unoptimised.
  target_compile_options(samvm-unit-tests PRIVATE -O0)
endif()
foreach(file IN LISTS unit_tests)
  string(REGEX REPLACE ".*/(.*)_test.cpp" "\\1" name ${file})
  add_test(NAME unit/${name} COMMAND samvm-unit-tests --run_test=${name})
endforeach()

# plugins/NAME.cpp is built as test-plugins/NAME.so, for tests to load.
file(GLOB test_plugins CONFIGURE_DEPENDS plugins/*.cpp)
foreach(file IN LISTS test_plugins)
  get_filename_component(name ${file} NAME_WE)
  samvm_add_plugin(test-plugin-${name} ${file})
  set_target_properties(test-plugin-${name} PROPERTIES
    OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test-plugins)
endforeach()

# cli/test_NAME.py uses samvm as its users do.
file(GLOB cli_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(file IN LISTS cli_tests)
  string(REGEX REPLACE ".*/test_(.*).py" "\\1" name ${file})
  add_test(NAME cli/${name} COMMAND Python3::Interpreter -B run.py test_${name}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(cli/${name} PROPERTIES ENVIRONMENT SAMVM_BUILD=${PROJECT_BINARY_DIR} SKIP_RETURN_CODE 77)
endforeach()
configure_file(cli/skipped_cases.cmake.in skipped_cases.cmake @ONLY)
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES ${CMAKE_CURRENT_BINARY_DIR}/skipped_cases.cmake)

# Each shipped machine's conformance cases.
file(GLOB machines CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/config/machines/*.yaml)
foreach(file IN LISTS machines)
  get_filename_component(name ${file} NAME_WLE)
  set(cases ${CMAKE_CURRENT_SOURCE_DIR}/conformance/${name}.jsonl)
  if(EXISTS ${cases})
    add_test(NAME conformance/${name}
      COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/conformance/check.py $<TARGET_FILE:samvm> ${cases})
  endif()
endforeach()

samvm_add_each_folder(.)
