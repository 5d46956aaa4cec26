# On Windows, the std::filesystem of GCC before 12.3 gives a path's text as UTF-8, but reads it as Latin-1. No file with
# a letter beyond ASCII in its path could be opened. This corrects that one conversion, in a copy of the header.

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 12.3)
  find_file(SAMVM_PATH_HEADER bits/fs_path.h PATHS ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES} NO_DEFAULT_PATH REQUIRED)
  file(READ ${SAMVM_PATH_HEADER} header)
  string(REPLACE "_UCvt : std::codecvt<wchar_t, char, std::mbstate_t>" "_UCvt : std::codecvt_utf8_utf16<wchar_t>"
    header "${header}")
  file(WRITE ${PROJECT_BINARY_DIR}/corrected/fs_path.h "${header}")
  configure_file(${PROJECT_BINARY_DIR}/corrected/fs_path.h ${PROJECT_BINARY_DIR}/corrected/bits/fs_path.h COPYONLY)
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-isystem${PROJECT_BINARY_DIR}/corrected>)
endif()
