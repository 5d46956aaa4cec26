// Input and output: the services of the instruction trap.

#include "instructions/families.hpp"
#include "instructions/files.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::ssm {
namespace {

struct Style {
  explicit Style(Machine& machine) : ends_lines(machine.settings()["traps.newline"].boolean()) {}
  bool ends_lines;
};

void print_integer(Context& m) {
  m.video().write_int(m.pop_int());
  if (m.state<Style>().ends_lines) {
    m.video().write_char('\n');
  }
}

/// A string lies on the stack with its first character on top, and a 0 beneath its last.
void push_string(Context& m, std::string_view text) {
  const std::u32string characters = support::to_code_points(text);
  m.machine().spend(characters.size());
  m.push(0);
  for (auto character = characters.rbegin(); character != characters.rend(); ++character) {
    m.push(*character);
  }
}

std::string pop_string(Context& m) {
  std::string text;
  while (const std::int32_t character = m.pop_int()) {
    support::append_utf8(text, static_cast<char32_t>(character));
  }
  return text;
}

void write_to_file(Context& m) {
  const std::int32_t character = m.pop_int();
  const std::int32_t handle = m.pop_int();
  m.state<Files>().write(handle, static_cast<char32_t>(character));
  m.push(handle);
}

void trap(Context& m, std::int32_t service) {
  switch (service) {
    case 0:
      return print_integer(m);
    case 1:
      return m.video().write_char(static_cast<char32_t>(m.pop_int()));
    case 10:
      return m.push(m.video().read_int());
    case 11:
      return m.push(m.video().read_char());
    case 12:
      return push_string(m, m.video().read_string());
    case 20:
      return m.push(m.state<Files>().open(pop_string(m), Files::Mode::read));
    case 21:
      return m.push(m.state<Files>().open(pop_string(m), Files::Mode::write));
    case 22:
      return m.push(m.state<Files>().read(m.pop_int()));
    case 23:
      return write_to_file(m);
    case 24:
      return m.state<Files>().close(m.pop_int());
    default:
      throw Fault("bad-trap", fmt::format("there is no trap {}", service),
                  {"0 and 1 print an integer and a character; 10, 11 and 12 read an integer, a character and a line; "
                   "20 to 24 use files"});
  }
}

}  // namespace

void declare_traps(Registry& registry) {
  const auto behaviour = [](Context& m, int a) { trap(m, a); };
  registry
      .instruction("trap", "... -- ...",
                   "0 and 1 print an integer and a character; 10 to 12 read input; 20 to 24 use files.", behaviour)
      .numbered(200)
      .does(Effect(Action::uses_device, {}, 0).of_unknown_size());
}

}  // namespace samvm::ssm
