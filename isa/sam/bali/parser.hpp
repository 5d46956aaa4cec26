// Reads Bali's methods, in the strict form that courses set and the loose one that lectures use.
#pragma once

#include <memory>

#include "samvm/diagnostic.hpp"
#include "syntax.hpp"

namespace samvm::bali {

/// `strict` is the assignment's own grammar, and `loose` also takes the shorter forms of lectures.
enum class Grammar : bool { loose, strict };

/// Adds the methods of the source with this index. Throws an Error at the first mistake in its syntax.
void parse(const std::shared_ptr<const Source>& source, std::int32_t index, Grammar grammar,
           std::vector<Method>& methods);

}  // namespace samvm::bali
