#include "assembler/yaml_program.hpp"

#include <algorithm>
#include <array>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::sam_yaml {

bool is_yaml_keyword(std::string_view name) {
  constexpr std::array<std::string_view, 7> keywords = {"null", "true", "false", "yes", "no", "on", "off"};
  return std::ranges::count(keywords, support::ascii_lower(name)) > 0;
}

std::string YamlProgram::spell(const Statement& statement) const {
  const auto found = std::ranges::lower_bound(statements, statement.address, {}, &Statement::address);
  return written.at(static_cast<std::size_t>(found - statements.begin())).text;
}

std::string YamlProgram::listing() const {
  using Kind = Written::Kind;
  std::string text = written.empty() ? "[]\n" : "";
  std::size_t depth = 0;
  for (std::size_t index = 0; index < written.size(); ++index) {
    const Written& each = written[index];
    if (each.kind == Kind::list_end) {
      --depth;
      continue;
    }
    std::string line = std::string(2 * depth, ' ') + "-";
    if (!each.label.empty()) {
      line += is_yaml_keyword(each.label) ? " \"" + each.label + "\":" : " " + each.label + ":";
    }
    if (each.kind == Kind::instruction) {
      line += " " + each.text;
    } else {
      line += written[index + 1].kind == Kind::list_end ? " []" : "";
      ++depth;
    }
    text += fmt::format("{:<39} # {}\n", line, statements[index].address);
  }
  return text;
}

}  // namespace samvm::sam_yaml
