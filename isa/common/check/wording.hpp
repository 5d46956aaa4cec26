// The findings that several machines' checkers word alike.
#pragma once

#include <string>
#include <string_view>

#include "common/check/findings.hpp"
#include "common/check/shadow.hpp"

namespace samvm::check {

/// Reports that a value which is not Tag::is_written() decides `what`, such as "a jump".
SAMVM_COLD void report_unwritten(Findings& findings, std::int32_t place, Tag tag, std::string_view what);

/// A note for a return that took its target from `cells_above` cells above where `call` left the return address.
std::string explain_stray_return(const std::string& call, std::int32_t cells_above);

}  // namespace samvm::check
