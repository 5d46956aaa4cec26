// Names such as `my-label` or `1st`, which a student means as one label and the lexer splits into several tokens.
#pragma once

#include <string>
#include <string_view>

namespace samvm::sam {

/// As much of the text's start as could be meant for one name: up to a blank, a colon, a quote or a comment.
std::string_view intended_name(std::string_view text);

/// Why that name cannot be a label, and what to write.
std::string why_not_a_label(std::string_view name);

}  // namespace samvm::sam
