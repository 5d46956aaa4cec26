// Wraps an instruction's lambda in the functions that the processor calls. They are compiled in the plugin that
// declares the instruction, so that the lambda and the Context inline into them. Included by samvm/ssm.hpp.
#pragma once

#include <cstddef>
#include <utility>

namespace samvm::ssm::detail {

/// Hands a lambda the words that follow its opcode. Nothing here is SAMVM_INLINE, because GCC flattens no further
/// than a function that is.
template <class Lambda, class Call = decltype(&Lambda::operator())>
struct Caller;

template <class Lambda, class Result, class... Parameters, bool never_throws>
struct Caller<Lambda, Result (Lambda::*)(Context&, Parameters...) const noexcept(never_throws)> {
  static void call(Context& m, const Cell* words) { call_with(m, words, std::index_sequence_for<Parameters...>()); }

 private:
  template <std::size_t... index>
  static void call_with(Context& m, [[maybe_unused]] const Cell* words, std::index_sequence<index...>) {
    Lambda{}(m, operand<std::remove_cvref_t<Parameters>>(m, words[index].as_int())...);
  }

  template <class Parameter>
  static Parameter operand([[maybe_unused]] const Context& m, std::int32_t word) {
    if constexpr (std::is_same_v<Parameter, Label>) {
      return {static_cast<std::int32_t>(m.pc() + word)};
    } else {
      static_assert(std::is_integral_v<Parameter>, "An operand of SSM is an integer or a samvm::Label.");
      return static_cast<Parameter>(word);
    }
  }
};

struct Dispatch {
  /// The handler of an instruction that lies wholly in the code. It saves the registers first, so that any exception
  /// finds them as the instruction did.
  template <class Lambda, bool has_notes>
  SAMVM_FLATTEN static void chained(Core& core, Cell* cells, std::uint32_t address, std::int32_t sp,
                                    std::int32_t left) {
    constexpr std::uint32_t length = 1 + samvm::detail::Signature<Lambda>::operand_count;
    core.address = static_cast<std::int32_t>(address);
    core.sp = sp;
    core.left = left;
    Context m(core, cells, static_cast<std::int32_t>(address + length), sp);
    m.has_notes_ = has_notes;
    Caller<Lambda>::call(m, cells + address + 1);
    const auto next = static_cast<std::uint32_t>(m.pc_);
    if (--left == 0 || m.ends_chain_ || (m.jumped_ && next > core.code_size)) [[unlikely]] {
      return core.leave(next, m.sp_, left);
    }
    SAMVM_TAIL_CALL return core.handlers[next](core, cells, next, m.sp_, left);
  }

  template <class Lambda>
  SAMVM_FLATTEN static void single(Core& core, const Cell* operands) {
    with_context(core, [operands](Context& m) { Caller<Lambda>::call(m, operands); });
  }

  /// Context::push, but never an overlap: SSM's definition does not count `link` among the instructions that push.
  static SAMVM_INLINE void push_frame_base(Context& m) {
    const std::uint32_t address = m.checked(m.sp() + 1, Problem::push);
    m.forget_code(address);
    m.put_on_top(address, m.get(MP));
  }

  /// Runs `work` on the core's registers.
  template <class Work>
  static void with_context(Core& core, Work work) {
    Context m(core, core.memory->cells(), core.pc, core.sp);
    m.watched_ = core.memory->watched();
    m.has_notes_ = core.notes != nullptr;
    work(m);
    core.pc = m.pc_;
    core.sp = m.sp_;
    core.jumped = m.jumped_;
  }
};

}  // namespace samvm::ssm::detail

template <class Lambda>
void samvm::ssm::Context::bind(Instruction& instruction) {
  instruction.operands = samvm::detail::Signature<Lambda>::operands();
  samvm::detail::bind_native(
      instruction, "ssm",
      detail::Handlers{&detail::Dispatch::chained<Lambda, false>, &detail::Dispatch::chained<Lambda, true>,
                       &detail::Dispatch::single<Lambda>});
}
