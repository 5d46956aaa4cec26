// Wraps an instruction's lambda in the functions that the processor calls. They are compiled in the plugin that
// declares the instruction, so that the lambda and the Context inline into them. Included by samvm/sam_yaml.hpp.
#pragma once

namespace samvm::sam_yaml::detail {

struct Dispatch {
  /// A Handler. It saves the registers first, so that any exception finds them right.
  template <class Lambda, bool metered>
  SAMVM_FLATTEN static void chained(Core& core, Cell* cells, std::int64_t pc, std::int64_t sp, std::int32_t word,
                                    std::int64_t budget) {
    core.save(pc, sp, budget);
    Context m(core, cells, pc, sp, word, false);
    call<Lambda>(m);
    if constexpr (metered) {
      core.metered_cost += core.costs[static_cast<std::size_t>(opcode_of(word))];
    }
    --budget;
    if (m.ends_chain_ || budget == 0 || !m.is_on_stack(m.pc_) || (metered && core.breakpoints[m.pc_] != 0))
        [[unlikely]] {
      core.previous_pc = static_cast<std::uint32_t>(pc);
      return core.save(m.pc_, m.sp_, budget);
    }
    const std::int32_t next = cells[m.pc_].as_int();
    SAMVM_TAIL_CALL return core.handlers[static_cast<std::size_t>(opcode_of(next))](core, cells, m.pc_, m.sp_, next,
                                                                                    budget);
  }

  template <class Lambda>
  static std::optional<std::int32_t> single(Core& core, std::int32_t word) {
    return with_context(core, word, [](Context& m) { call<Lambda>(m); });
  }

  /// Runs `work` on the core's registers, as the instruction `word`. Returns its jump, and leaves PC as it was.
  template <class Work>
  static std::optional<std::int32_t> with_context(Core& core, std::int32_t word, Work work) {
    Context m(core, core.memory->cells(), core.pc, core.sp, word, core.memory->watched());
    work(m);
    core.sp = static_cast<std::uint32_t>(m.sp_);
    return m.jumped_ ? std::optional(static_cast<std::int32_t>(m.pc_)) : std::nullopt;
  }

  // Context::load and Context::store, for addresses that are known to be below SP.
  static SAMVM_INLINE Word read(Context& m, std::int64_t address, Use use) { return m.read(address, false, use); }
  static SAMVM_INLINE void write(Context& m, std::int64_t address, Word word) { m.write(address, word, false); }

  /// The word that is being run.
  static SAMVM_INLINE Word running_word(const Context& m) { return m.ir_; }

  /// Takes `count` words, which are known to be there, off the stack.
  static SAMVM_INLINE void drop(Context& m, std::int64_t count) {
    for (std::int64_t depth = 1; m.watched_ && depth <= count; ++depth) {
      m.read(m.sp_ - depth, true, Use::any);
    }
    m.sp_ -= count;
  }

  /// Has the clock looked at once the instruction is over, if it went over many words. Unlike Machine::spend this
  /// calls nothing, so a handler saves no host registers for it.
  static SAMVM_INLINE void went_over(Context& m, std::int64_t words) {
    if (words > 32) [[unlikely]] {
      m.core_->unreported_work += words;
      m.ends_chain_ = true;
    }
  }

 private:
  template <class Lambda>
  static SAMVM_INLINE_LAMBDA void call(Context& m) {
    using Signature = samvm::detail::Signature<Lambda>;
    constexpr bool takes_label = Signature::template takes<OperandKind::label>;
    static_assert(Signature::operand_count == 0 || takes_label || Signature::template takes<OperandKind::integer>,
                  "The operand of a sam-yaml instruction has 24 bits: it is an int or a samvm::Label.");
    Signature::call(m, {takes_label ? unsigned_operand_of(m.ir_) : operand_of(m.ir_)});
  }
};

}  // namespace samvm::sam_yaml::detail

template <class Lambda>
void samvm::sam_yaml::Context::bind(Instruction& instruction) {
  using detail::Dispatch;
  instruction.operands = samvm::detail::Signature<Lambda>::operands();
  samvm::detail::bind_native(
      instruction, "sam-yaml",
      detail::Handlers{&Dispatch::chained<Lambda, false>, &Dispatch::chained<Lambda, true>, &Dispatch::single<Lambda>});
}
