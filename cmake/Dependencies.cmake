# The system's libraries, each as a target. DependenciesFromSource.cmake gives the same targets for other systems.
# Each shared library slows the start of every samvm command, so a static one is taken where there is a choice.

set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 QUIET CONFIG COMPONENTS program_options)
unset(Boost_USE_STATIC_LIBS)
if(NOT TARGET Boost::program_options)
  find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options)
endif()
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_library(ZLIB_LIBRARY NAMES libz.a z)
find_package(ZLIB REQUIRED)
find_package(PNG REQUIRED)
# A shared libpng finds zlib by itself, and the static zlib cannot go into a plugin.
if(NOT PNG_LIBRARY MATCHES "\\.a$")
  set_property(TARGET PNG::PNG PROPERTY INTERFACE_LINK_LIBRARIES "")
endif()

find_path(MINIZIP_INCLUDE_DIR minizip/unzip.h REQUIRED)
find_library(MINIZIP_LIBRARY NAMES libminizip.a minizip REQUIRED)
add_library(Zip::minizip INTERFACE IMPORTED)
target_include_directories(Zip::minizip INTERFACE ${MINIZIP_INCLUDE_DIR})
target_link_libraries(Zip::minizip INTERFACE ${MINIZIP_LIBRARY} ZLIB::ZLIB)

find_package(Lua 5.4 EXACT REQUIRED)
add_library(Lua::lua INTERFACE IMPORTED)
target_include_directories(Lua::lua INTERFACE ${LUA_INCLUDE_DIR})
target_link_libraries(Lua::lua INTERFACE ${LUA_LIBRARIES})

find_package(pugixml REQUIRED)
add_library(Xml::pugixml INTERFACE IMPORTED)
target_link_libraries(Xml::pugixml INTERFACE $<IF:$<TARGET_EXISTS:pugixml::static>,pugixml::static,pugixml::pugixml>)

find_package(yaml-cpp REQUIRED)
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

# utfcpp and fast_float, which are only headers.
find_path(UTF8CPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)
add_library(Text::headers INTERFACE IMPORTED)
target_include_directories(Text::headers INTERFACE ${UTF8CPP_INCLUDE_DIR} ${FAST_FLOAT_INCLUDE_DIR})
