# sandbox.lua is compiled into the plugin, so that there is no file to find or to tamper with.
file(READ sandbox.lua sandbox_text)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS sandbox.lua)
file(CONFIGURE OUTPUT sandbox_text.inc CONTENT "R\"lua(@sandbox_text@)lua\"\n" @ONLY)

samvm_shipped_plugin(definition-lua
  cells.cpp key_order.cpp methods.cpp pattern_work.cpp plugin.cpp sandbox.cpp script.cpp session.cpp)
target_include_directories(definition-lua SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(definition-lua PRIVATE samvm-definition-text Lua::lua)
