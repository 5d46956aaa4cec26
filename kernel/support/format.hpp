// fmt::format, by the lightest header that this version of fmt offers for it.
#pragma once

#include <fmt/core.h>

// Version 12.2 declares it only here. Before version 11 the header above is enough, and compiles much faster.
#if FMT_VERSION >= 110000
#include <fmt/format.h>
#endif
