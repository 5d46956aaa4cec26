// Wraps an instruction's lambda in the functions that the processor calls. They are compiled in the plugin that
// declares the instruction, so that the lambda and the Context inline into them. Included by samvm/sam.hpp.
#pragma once

namespace samvm::sam::detail {

struct Dispatch {
  /// The handler of one instruction. It saves the registers first, so that any exception finds them right.
  template <class Lambda>
  SAMVM_FLATTEN SAMVM_NOINLINE static void chained(const Slot* slot, Cell* cells, std::int64_t sp, std::int64_t fbr,
                                                   std::int64_t horizon, Core& core) {
    Context context(slot, cells, sp, fbr, horizon, core);
    proceed<true, Lambda>(context);
    if (SAMVM_TAIL_CALLS_ARE_MARKED && !context.halted_) {
      SAMVM_TAIL_CALL return context.slot_->handler(context.slot_, cells, context.sp_, context.fbr_, context.horizon_,
                                                    core);
    }
  }

  /// The handler of several instructions in a row, which throw nothing but through the Context. It makes room for
  /// all their pushes with one test, and saves the registers only on the way to a fault.
  template <class First, class... Rest>
  SAMVM_FLATTEN static void fused(const Slot* slot, Cell* cells, std::int64_t sp, std::int64_t fbr,
                                  std::int64_t horizon, Core& core) {
    constexpr int room = 1 + sizeof...(Rest);
    if (sp + room >= core.stack_size) [[unlikely]] {
      SAMVM_TAIL_CALL return chained<First>(slot, cells, sp, fbr, horizon, core);
    }
    Context context(slot, cells, sp, fbr, horizon, core);
    context.known_room_ = room;
    proceed<false, First, Rest...>(context);
    if (SAMVM_TAIL_CALLS_ARE_MARKED && !context.halted_) {
      SAMVM_TAIL_CALL return context.slot_->handler(context.slot_, cells, context.sp_, context.fbr_, context.horizon_,
                                                    core);
    }
  }

  template <class Lambda>
  SAMVM_FLATTEN static std::int32_t single(Core& core, const Operand& operand) {
    Context context(core);
    samvm::detail::Signature<Lambda>::call(context, operand);
    return finish(context);
  }

  /// Runs `work` on the core's registers, as single() does a lambda.
  template <class Work>
  static std::int32_t with_context(Core& core, Work work) {
    Context context(core);
    work(context);
    return finish(context);
  }

 private:
  static SAMVM_INLINE std::int32_t finish(Context& context) {
    context.release();
    context.core_->sp = context.sp_;
    context.core_->fbr = context.fbr_;
    return context.jumped_ ? context.target_ : no_jump;
  }

  /// Calls the next handler. Where such a call must be marked, it leaves the call to the handler that it is inlined in.
  static SAMVM_INLINE void go_on(Context& m, const Slot* next, std::int64_t horizon) {
    if constexpr (SAMVM_TAIL_CALLS_ARE_MARKED) {
      m.slot_ = next;
      m.horizon_ = horizon;
    } else {
      next->handler(next, m.cells_, m.sp_, m.fbr_, horizon, *m.core_);
    }
  }

  template <bool save_first, class Lambda, class... Rest>
  static SAMVM_INLINE_LAMBDA void proceed(Context& m) {
    using Signature = samvm::detail::Signature<Lambda>;
    Core& core = *m.core_;
    m.begin_instruction(Signature::template takes<OperandKind::label>);
    if constexpr (save_first) {
      m.save();
    }
    if constexpr (Signature::template takes<OperandKind::string>) {
      Signature::call(m, {0, core.strings[m.slot_->operand]});
    } else {
      Signature::call(m, {m.slot_->operand});
    }
    m.release();
    if (m.halted_) {
      return core.save(m.slot_, m.sp_, m.fbr_, m.horizon_ - 1);
    }
    if (m.jumped_) {
      const std::int64_t horizon = m.horizon_ + m.target_ - m.slot_->address - 1;
      if (horizon <= m.target_) [[unlikely]] {
        m.halted_ = true;  // As far as this chain goes.
        return core.save(m.next_, m.sp_, m.fbr_, horizon);
      }
      return go_on(m, m.next_, horizon);
    }
    ++m.slot_;
    if constexpr (sizeof...(Rest) > 0) {
      return proceed<false, Rest...>(m);
    } else {
      return go_on(m, m.slot_, m.horizon_);
    }
  }
};

}  // namespace samvm::sam::detail

template <class Lambda>
void samvm::sam::Context::bind(Instruction& instruction) {
  instruction.operands = samvm::detail::Signature<Lambda>::operands();
  samvm::detail::bind_native(instruction, "sam",
                             detail::Handlers{&detail::Dispatch::chained<Lambda>, &detail::Dispatch::single<Lambda>});
}
