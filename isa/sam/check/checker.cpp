// SaM's checker, which --check uses. Each cell has a tag (common/check/shadow.hpp), and each step moves tags as the
// role of its instruction says (roles.hpp).
#include "common/verifier/verifier.hpp"
#include "follower.hpp"
#include "samvm/plugin.hpp"

namespace samvm::check {
namespace {

using Kind = Tag::Kind;

class SamChecker final : public Observer {
 public:
  explicit SamChecker(Machine& machine)
      : machine_(&machine),
        roles_(roles_of(machine.program())),
        confirmed_(roles_.size()),
        tracker_(machine),
        follower_(machine, tracker_) {
    verify(machine.program(), {"FBR", "LINK", "UNLINK", frame_layout, 0, true}, tracker_.findings);
  }

  void on_step(const Step& step) override;

  void on_heap(const HeapEvent& event) override {
    const std::int32_t place = machine_->processor().progress().position;
    follower_.on_heap(place, role_at(place), event);
  }

  void on_end() override {
    const Progress& progress = machine_->processor().progress();
    if (progress.halted) {
      check_halt(progress.position);
    } else if (machine_->status() == Status::fault) {
      follower_.on_fault(progress.position, role_at(progress.position), *machine_->error());
    }
  }

 private:
  /// A role that a statement has been seen to keep to, and how many accesses it then made.
  struct Confirmed {
    Role role = Role::added;
    std::uint8_t accesses = 0;
  };

  [[nodiscard]] Role role_at(std::int32_t place) const { return roles_[static_cast<std::size_t>(place)]; }
  [[nodiscard]] Tag& tag(const Access& access) const { return tracker_.shadow[access.address]; }

  /// A role's accesses are picked out by position, so a declaration is trusted only once a step has matched it.
  SAMVM_NOINLINE void follow_unconfirmed(const Step& step) {
    const Role role = role_at(step.address);
    if (!has_fixed_accesses(role) || (role == Role::add_to_sp && !step.accesses.empty())) {
      return follower_.finish(step, role);
    }
    if (!keeps_to_its_effect(step)) {
      return follower_.finish(step, Role::added);
    }
    confirmed_[static_cast<std::size_t>(step.address)] = {role, static_cast<std::uint8_t>(step.accesses.size())};
    on_step(step);
  }

  void branch(std::int32_t place, Tag condition) {
    if (!condition.is_written()) [[unlikely]] {
      report_unwritten(tracker_.findings, place, condition, "a jump");
    }
  }

  // Each of these is a function of its own so that the quickest roles need not save the registers that they use.

  SAMVM_NOINLINE void load(std::int32_t place, const Access* accesses) {
    tag(accesses[1]) = tracker_.load(place, accesses[0], plain);
  }

  SAMVM_NOINLINE void store(std::int32_t place, const Access* accesses) {
    tracker_.store(place, accesses[1], tag(accesses[0]), plain, accesses[0].address);
  }

  SAMVM_NOINLINE void load_indirect(std::int32_t place, const Access* accesses) {
    if (accesses[0].before.type() != Type::memory_address) [[unlikely]] {
      tracker_.pointers.check_address(place, accesses[0], nullptr);
    }
    tag(accesses[2]) = tracker_.load(place, accesses[1], tracker_.take_address(place, accesses[0]));
  }

  SAMVM_NOINLINE void store_indirect(std::int32_t place, const Access* accesses) {
    if (accesses[1].before.type() != Type::memory_address) [[unlikely]] {
      tracker_.pointers.check_address(place, accesses[1], &accesses[0]);
    }
    const Tag base = tracker_.take_address(place, accesses[1]);
    tracker_.store(place, accesses[2], tag(accesses[0]), base, accesses[1].address);
  }

  SAMVM_NOINLINE void unlink(std::int32_t place, const Access& pop) {
    tracker_.take_address(place, pop);
    tracker_.returns.restore_frame(pop.address);
  }

  SAMVM_NOINLINE void call_indirect(std::int32_t place, const Access* accesses) {
    tracker_.returns.check_target(place, accesses[0], tag(accesses[0]));
    tracker_.returns.enter(accesses[1].address);
  }

  /// Pops some operands for one use, and pushes a result.
  template <int operands, Use use>
  SAMVM_NOINLINE void compute(const Step& step) {
    const Access* accesses = step.accesses.data();
    Tag least = std::min(plain, tracker_.take(step.address, accesses[0], use));
    if constexpr (operands == 2) {
      least = std::min(least, tracker_.take(step.address, accesses[1], use));
    }
    if (!least.is_written()) [[unlikely]] {
      least = is_decided(step) ? plain : tainted_by(least);
    } else if (least.kind() == Kind::pointer) {
      least = tracker_.pointers.compute(step, least);
      tag(accesses[operands]) = least;
      return;
    }
    tag(accesses[operands]) = least.made_by(step.address);
  }

  /// True if a written operand gives the step's result by itself.
  [[nodiscard]] SAMVM_NOINLINE bool is_decided(const Step& step) const {
    return std::ranges::any_of(step.accesses, [&](const Access& access) {
      return !access.is_write && tag(access).is_written() && decides_result(step.instruction, access.before);
    });
  }

  SAMVM_NOINLINE void add_to_sp(const Step& step) {
    const auto index = static_cast<std::size_t>(step.address);
    const std::vector<Statement>& statements = machine_->program().statements;
    const Role before = index > 0 ? roles_[index - 1] : Role::nothing;
    const bool follows_pop =
        before == Role::store || before == Role::store_indirect || before == Role::branch || before == Role::drop;
    const std::int32_t sp = machine_->processor().stack().end;
    tracker_.grow_stack(step.address, {sp - statements[index].operand, sp}, follows_pop);
    machine_->spend(static_cast<std::uint64_t>(statements[index].operand));
  }

  /// POPSP may go back to cells that are still wanted, so their values stay. Any call whose frame was there has ended.
  SAMVM_NOINLINE void pop_sp(std::int32_t place, const Access& pop) {
    tracker_.take_address(place, pop);
    const Range passed = {std::min(pop.address, pop.before.as_int()), std::max(pop.address, pop.before.as_int())};
    for (std::int32_t address = passed.begin; address < passed.end; ++address) {
      tracker_.shadow.unlink(address);
    }
    machine_->spend(static_cast<std::uint64_t>(passed.size()));
  }

  void check_halt(std::int32_t place) {
    // A void main leaves its result slot unwritten, or copies another such slot to it. Only a worked-out value counts.
    if (tracker_.shadow[0].kind() == Kind::tainted) {
      report_unwritten(tracker_.findings, place, tracker_.shadow[0], "the program's result");
    }
    tracker_.pointers.check_result(place);
    tracker_.objects.report_leaks(tracker_.pointers.can_free());
    tracker_.returns.check_halt(place);
  }

  Machine* machine_;
  std::vector<Role> roles_;
  std::vector<Confirmed> confirmed_;  ///< By address.
  Tracker tracker_;
  Follower follower_;
};

void SamChecker::on_step(const Step& step) {
  const std::int32_t place = step.address;
  const Access* accesses = step.accesses.data();
  const Confirmed& confirmed = confirmed_[static_cast<std::size_t>(place)];
  if (confirmed.accesses != step.accesses.size()) [[unlikely]] {
    return follow_unconfirmed(step);
  }
  switch (confirmed.role) {
    case Role::nothing:
    case Role::drop:
      return;
    case Role::push:
      tag(accesses[0]) = plain.made_by(place);
      return;
    case Role::push_frame:
      tag(accesses[0]) = Tag(Kind::pushed_frame, accesses[0].address);
      return;
    case Role::link:
      tag(accesses[0]) = Tag(Kind::saved_frame, accesses[0].address);
      return;
    case Role::unlink:
      return unlink(place, accesses[0]);
    case Role::add_to_sp:
      return add_to_sp(step);
    case Role::pop_sp:
      return pop_sp(place, accesses[0]);
    case Role::duplicate:
      tag(accesses[2]) = tag(accesses[0]);
      return;
    case Role::swap:
      return std::swap(tag(accesses[0]), tag(accesses[1]));
    case Role::load:
      return load(place, accesses);
    case Role::store:
      return store(place, accesses);
    case Role::load_indirect:
      return load_indirect(place, accesses);
    case Role::store_indirect:
      return store_indirect(place, accesses);
    case Role::on_integer:
      return compute<1, Use::integer>(step);
    case Role::on_float:
      return compute<1, Use::real>(step);
    case Role::on_number:
      return compute<1, Use::any>(step);
    case Role::on_integers:
      return compute<2, Use::integer>(step);
    case Role::on_floats:
      return compute<2, Use::real>(step);
    case Role::on_any_two:
      return compute<2, Use::any>(step);
    case Role::branch:
      return branch(place, tag(accesses[0]));
    case Role::call:
      return tracker_.returns.enter(accesses[0].address);
    case Role::call_indirect:
      return call_indirect(place, accesses);
    case Role::jump_indirect:
      return tracker_.returns.leave(place, accesses[0]);
    default:
      return follow_unconfirmed(step);
  }
}

}  // namespace
}  // namespace samvm::check

SAMVM_PLUGIN(registry) {
  registry.observer<samvm::check::SamChecker>("check-for-sam");
  registry.validate([](const samvm::Setting& settings) { samvm::check::ignored_mistakes(settings); });
}
