// Text that was pasted from a page or a chat together with the ``` lines around it.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "samvm/diagnostic.hpp"

namespace samvm::support {

/// True for a line that starts with ``` or ~~~.
bool is_markdown_fence(std::string_view line);

/// If some of the errors come from a source's fences, or from the prose around them, puts one error that says so in
/// their place.
void name_markdown_fences(const std::shared_ptr<const Source>& source, std::vector<Diagnostic>& errors);

}  // namespace samvm::support
