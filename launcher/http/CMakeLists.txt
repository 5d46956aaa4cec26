# The debugger's server. It is a library of its own so that Boost.Beast, which is slow to compile, is compiled apart.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
if(EMSCRIPTEN)
  # There is no server, but a page that plays a capture still needs a token.
  set(sources token.cpp)
endif()
add_library(samvm-http STATIC ${sources})
target_include_directories(samvm-http PUBLIC ..)
target_link_libraries(samvm-http PUBLIC samvm-workbench samvm-page PRIVATE Boost::headers Threads::Threads)
set_source_files_properties(server.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Boost 1.74's Asio would use std::result_of, which libc++ has dropped.
target_compile_definitions(samvm-http PRIVATE BOOST_ASIO_HAS_STD_INVOKE_RESULT)
