// Jumps, calls, frames and the end of a run.
#include "instructions/families.hpp"

namespace samvm::ssm {

// clang-format off
void declare_control(Registry& registry) {
  registry.instruction("bra", "--", "Jumps to the label.", [](Context& m, Label label) {
    m.jump(label);
  }).numbered(104).jumps().does(Effect(Action::other, {}, 0));

  registry.instruction("brf", "v --", "Jumps to the label if v is 0.", [](Context& m, Label label) {
    if (m.pop(Use::condition) == 0) {
      m.jump(label);
    }
  }).numbered(108).jumps().does(Effect(Action::other, {Use::condition}, 0));

  registry.instruction("brt", "v --", "Jumps to the label if v is not 0.", [](Context& m, Label label) {
    if (m.pop(Use::condition) != 0) {
      m.jump(label);
    }
  }).numbered(109).jumps().does(Effect(Action::other, {Use::condition}, 0));

  registry.instruction("bsr", "-- PC", "Calls the label: pushes the next instruction's address, and jumps.",
                       [](Context& m, Label label) {
    m.push(m.pc());
    m.jump(label);
  }).numbered(112).calls().does(Effect(Action::other, {}, 1));

  registry.instruction("jsr", "p -- PC", "Calls the address p: pushes the next instruction's address, and jumps.",
                       [](Context& m) {
    const std::int32_t p = m.pop(Use::target);
    m.push(m.pc());
    m.jump(p);
  }).numbered(120).calls().does(Effect(Action::other, {Use::target}, 1));

  registry.instruction("ret", "p --", "Returns to the address p.", [](Context& m) {
    m.jump(m.pop(Use::target));
  }).numbered(168).returns().does(Effect(Action::other, {Use::target}, 0));

  registry.instruction("link", "-- MP locals...", "Starts a frame: saves MP, points it there, and reserves a locals.",
                       [](Context& m, int a) {
    detail::Dispatch::push_frame_base(m);
    m.set(MP, m.sp());
    m.set(SP, m.sp() + a);
  }).numbered(160).does(Effect(Action::starts_frame, {}, 1).per_operand(1));

  registry.instruction("unlink", "MP locals... --", "Ends a frame: drops all above MP, and restores the saved MP.",
                       [](Context& m) {
    m.set(SP, m.mp());
    m.set(MP, m.pop_address());
  }).numbered(204).does(Effect(Action::restores_frame_base, {Use::address}, 0).at(Base::frame_base).of_unknown_size());

  registry.instruction("nop", "--", "Does nothing.", [](Context& /*m*/) {}).numbered(164)
      .does(Effect(Action::other, {}, 0));

  registry.instruction("halt", "--", "Halts the machine.", [](Context& m) {
    m.halt();
  }).numbered(116).does(Effect(Action::halts, {}, 0));
}
// clang-format on

}  // namespace samvm::ssm
