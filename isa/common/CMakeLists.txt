# What the machines share. It is private, and knows no machine. Its headers are included as "common/NAME.hpp".
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(samvm-isa-common STATIC ${sources})
# Each plugin then takes only the parts that it uses.
set_target_properties(samvm-isa-common PROPERTIES UNITY_BUILD OFF)
target_compile_options(samvm-isa-common PRIVATE $<$<PLATFORM_ID:Linux>:-ffunction-sections -fdata-sections>)
target_include_directories(samvm-isa-common PUBLIC ..)
target_link_libraries(samvm-isa-common PUBLIC samvm-support samvm-kernel)
