// What the machines' own headers share for instructions that are written in C++. It is not for plugins, and may change.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "samvm/instruction.hpp"

namespace samvm::detail {

/// The behaviour of a compiled instruction: the functions by which one processor runs it.
template <class Handlers>
struct Native final : Behaviour, Handlers {
  explicit Native(const Handlers& handlers) : Handlers(handlers) {}
};

/// It does not depend on the lambda's type, so a plugin compiles it once however many instructions it has.
template <class Handlers>
SAMVM_NOINLINE void bind_native(Instruction& instruction, const char* processor, const Handlers& handlers) {
  instruction.behaviour = std::make_shared<Native<Handlers>>(handlers);
  instruction.processor = processor;
}

/// Throws a Fault. The strings are made here, so that a handler needs no room for them.
[[noreturn]] SAMVM_COLD inline void raise(std::string_view kind, std::string_view message) {
  throw Fault(std::string(kind), std::string(message));
}

}  // namespace samvm::detail
