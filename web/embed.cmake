# cmake -DFOLDER=... -DOUTPUT=... -P embed.cmake: writes a C++ file that holds each file of the page.
# They are constant bytes, so a command that does not use them never loads them.
file(GLOB names RELATIVE ${FOLDER} ${FOLDER}/*.html ${FOLDER}/*.css ${FOLDER}/*.js)
set(arrays "")
set(entries "")
foreach(name IN LISTS names)
  string(MAKE_C_IDENTIFIER ${name} identifier)
  file(READ ${FOLDER}/${name} bytes HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
  string(APPEND arrays "static const char ${identifier}[] = {${bytes}};\n")
  string(APPEND entries "{\"${name}\", {${identifier}, sizeof ${identifier}}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"page.hpp\"\n${arrays}"
  "std::vector<samvm::web::PageFile> samvm::web::page_files() { return {\n${entries}}; }\n")
