// Makes a time limit hold however long a plugin's instruction takes. Included by samvm/plugin.hpp.
#pragma once

#include <cstdint>
#include <utility>

#include "samvm/machine.hpp"

namespace samvm::detail {

/// A behaviour that first lets the machine look at its clock. A processor otherwise runs up to a million steps between
/// two looks, which is a moment for the shipped instructions and may be minutes for others.
template <class Lambda, class Call = decltype(&Lambda::operator())>
struct Paced;

template <class Lambda, class Result, class Context, class... Operands, bool never_throws>
struct Paced<Lambda, Result (Lambda::*)(Context&, Operands...) const noexcept(never_throws)> {
  SAMVM_INLINE_LAMBDA void operator()(Context& context, Operands... operands) const {
    // The address of this variable tells one instruction from another.
    static char identity = 0;
    context.machine().pace(reinterpret_cast<std::uintptr_t>(&identity));
    Lambda{}(context, std::forward<Operands>(operands)...);
  }
};

/// True if a processor's context gives the Machine, as the shipped ones do.
template <class Context>
concept ReachesMachine = requires(Context& context) {
  context.machine().pace(0);
};

}  // namespace samvm::detail
