#include "code.hpp"

#include "bali_program.hpp"
#include "support/format.hpp"

namespace samvm::bali {

Code::Code(const AssemblyRequest& request, common::ErrorList& errors)
    : request_(&request), errors_(&errors), program_(std::make_shared<BaliProgram>()) {
  program_->sources = request.sources;
}

Location Code::locate(Place place) const {
  return {request_->sources[static_cast<std::size_t>(source_)], place.line, place.column};
}

Target Code::label(std::string name) {
  const std::size_t stem = name.size();
  for (std::size_t number = labels_.size(); !label_names_.insert(name).second; ++number) {
    name = fmt::format("{}_{}", name.substr(0, stem), number);
  }
  labels_.push_back({std::move(name)});
  return static_cast<Target>(labels_.size() - 1);
}

void Code::place(Target label) {
  Symbol& symbol = labels_[static_cast<std::size_t>(label)];
  symbol.address = static_cast<std::int32_t>(program_->statements.size());
  program_->symbols.push_back(symbol);
}

void Code::add_statement(Place place, std::string_view name, std::size_t operands) {
  const auto [entry, is_new] = instructions_.try_emplace(name);
  if (is_new) {
    entry->second = request_->instructions.find(name);
    if (entry->second == nullptr || entry->second->disabled) {
      Diagnostic error = request_->instructions.refusal(name, locate(place));
      error.notes.insert(error.notes.begin(), fmt::format("Bali compiles this to {}", name));
      errors_->add(std::move(error));
    } else if (const std::vector<OperandKind>& kinds = entry->second->operands;
               kinds.size() != operands || (operands > 0 && kinds.front() == OperandKind::string)) {
      errors_->add({"operand",
                    fmt::format("this machine has replaced {} by one with another operand than Bali gives it", name),
                    locate(place)});
    }
  }
  const auto address = static_cast<std::int32_t>(program_->statements.size());
  program_->statements.push_back({entry->second, address, 0, source_, place.line, place.column});
}

void Code::add(Place place, std::string_view instruction) { add_statement(place, instruction, 0); }

void Code::add(Place place, std::string_view instruction, std::int32_t operand) {
  add_statement(place, instruction, 1);
  program_->statements.back().operand = operand;
}

void Code::add(Place place, std::string_view instruction, Target operand) {
  uses_.push_back({program_->statements.size(), operand});
  add_statement(place, instruction, 1);
}

void Code::name_function(std::string_view name) {
  program_->debug.functions.push_back({static_cast<std::int32_t>(program_->statements.size()), std::string(name)});
}

void Code::name_variable(std::string_view name, std::int32_t offset) {
  program_->debug.variables.push_back(
      {static_cast<std::int32_t>(program_->statements.size()), std::string(name), offset});
}

void Code::mark_as_start_up() {
  for (samvm::Statement& statement : program_->statements) {
    statement.is_start_up = true;
  }
}

std::shared_ptr<const Program> Code::finish() {
  for (const Use& use : uses_) {
    program_->statements[use.statement].operand = labels_[static_cast<std::size_t>(use.label)].address;
  }
  std::vector<DebugInfo::Line>& lines = program_->debug.lines;
  for (const samvm::Statement& statement : program_->statements) {
    const Origin origin{program_->sources[static_cast<std::size_t>(statement.source)], statement.line};
    if (lines.empty() || lines.back().origin.line != origin.line || lines.back().origin.source != origin.source) {
      lines.push_back({statement.address, origin});
    }
  }
  return program_;
}

}  // namespace samvm::bali
