# The targets of Dependencies.cmake, compiled from the sources in SAMVM_SOURCES, which tools/toolchains.sh fetches.
# They are static, so that what is built needs nothing installed beside it.

enable_language(C)

foreach(target Boost::headers nlohmann_json::nlohmann_json Text::headers)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${SAMVM_SOURCES}/include ${SAMVM_SOURCES}/include/utf8cpp)
endforeach()

# samvm_library_from_source(ALIAS INCLUDE_FOLDER PATTERNS...), with the paths inside SAMVM_SOURCES.
# Sets `library` to the target's own name.
function(samvm_library_from_source alias include_folder)
  string(MAKE_C_IDENTIFIER from-source-${alias} library)
  list(TRANSFORM ARGN PREPEND ${SAMVM_SOURCES}/)
  file(GLOB files ${ARGN})
  # These are programs that come with the libraries.
  list(FILTER files EXCLUDE REGEX "/(lua|luac|onelua|pngtest|example|gz[a-z]+)\\.c$")
  add_library(${library} STATIC EXCLUDE_FROM_ALL ${files})
  add_library(${alias} ALIAS ${library})
  target_include_directories(${library} SYSTEM PUBLIC ${SAMVM_SOURCES}/${include_folder})
  target_compile_options(${library} PRIVATE -w -ffunction-sections -fdata-sections)
  set_target_properties(${library} PROPERTIES UNITY_BUILD OFF CXX_STANDARD 17 C_VISIBILITY_PRESET hidden)
  set(library ${library} PARENT_SCOPE)
endfunction()

set(generated ${PROJECT_BINARY_DIR}/from-source)

samvm_library_from_source(fmt::fmt fmtlib/include fmtlib/src/format.cc)
samvm_library_from_source(Xml::pugixml pugixml/src pugixml/src/pugixml.cpp)
samvm_library_from_source(ZLIB::ZLIB zlib zlib/*.c)

samvm_library_from_source(Zip::minizip zlib/contrib zlib/contrib/minizip/unzip.c zlib/contrib/minizip/ioapi.c)
target_compile_definitions(${library} PRIVATE $<$<PLATFORM_ID:Emscripten>:IOAPI_NO_64>)
target_link_libraries(${library} PUBLIC ZLIB::ZLIB)

samvm_library_from_source(Boost::program_options include boost/libs/program_options/src/*.cpp)
# Boost 1.74 would use std::unary_function, which libc++ has dropped.
target_compile_definitions(${library} PUBLIC BOOST_NO_CXX98_FUNCTION_BASE)
set_target_properties(${library} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

samvm_library_from_source(yaml-cpp::yaml-cpp yaml-cpp/include yaml-cpp/src/*.cpp)
target_compile_definitions(${library} PUBLIC YAML_CPP_STATIC_DEFINE)
set_target_properties(${library} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

samvm_library_from_source(Lua::lua lua5.4/src lua5.4/src/*.c)
# Debian's Lua asks where to look for C modules, which samvm never loads.
file(CONFIGURE OUTPUT ${generated}/lua5.4-deb-multiarch.h CONTENT "#define DEB_HOST_MULTIARCH \"\"\n")
target_include_directories(${library} SYSTEM PUBLIC ${generated})

samvm_library_from_source(PNG::PNG libpng1.6 libpng1.6/*.c)
configure_file(${SAMVM_SOURCES}/libpng1.6/scripts/pnglibconf.h.prebuilt ${generated}/pnglibconf.h COPYONLY)
target_include_directories(${library} SYSTEM PUBLIC ${generated})
target_compile_definitions(${library} PRIVATE PNG_ARM_NEON_OPT=0)
target_link_libraries(${library} PRIVATE ZLIB::ZLIB)
