#include "src/call_chain.hpp"

#include <cstdlib>

#include "samvm/machine.hpp"
#include "support/format.hpp"

namespace samvm {
namespace {

constexpr std::size_t longest_cycle = 4;
constexpr std::size_t most_lines = 16;

/// How many times the calls from `first` repeat with this period. Call n is made by frame n + 1.
std::size_t repeats(const std::vector<Frame>& frames, std::size_t first, std::size_t period) {
  std::size_t end = first + period;
  while (end + 1 < frames.size() && frames[end + 1].position == frames[end + 1 - period].position) {
    ++end;
  }
  return (end - first) / period;
}

std::string describe_call(const std::vector<Frame>& frames, std::size_t call, const Program& program) {
  const std::int32_t site = frames[call + 1].position;
  const Location where = program.locate(site);
  return fmt::format("in {}, called from {}", frames[call].name,
                     where.source ? to_text(where) : fmt::format("address {}", site));
}

}  // namespace

std::vector<std::string> describe_calls(const std::vector<Frame>& frames, const Program& program) {
  std::vector<std::string> lines;
  const std::size_t calls = frames.empty() ? 0 : frames.size() - 1;
  for (std::size_t call = 0; call < calls;) {
    if (lines.size() >= most_lines && calls - call > 3) {
      lines.push_back(fmt::format("... {} more calls ...", calls - call - 2));
      call = calls - 2;
    }
    std::size_t period = 1;
    while (period <= longest_cycle && repeats(frames, call, period) < 3) {
      ++period;
    }
    const std::size_t times = period <= longest_cycle ? repeats(frames, call, period) : 1;
    if (times == 1) {
      period = 1;
    }
    for (std::size_t offset = 0; offset < period; ++offset) {
      lines.push_back(describe_call(frames, call + offset, program));
    }
    if (times > 1) {
      lines.push_back(fmt::format(
          "... {} {} more times ...",
          period == 1 ? "that call is repeated" : fmt::format("those {} calls are repeated", period), times - 1));
    }
    call += period * times;
  }
  return lines;
}

std::string describe_variables(const std::vector<Frame>& frames, const Machine& machine) {
  constexpr int most_shown = 8;
  const Processor& processor = machine.processor();
  const std::int64_t base = processor.frame_base();
  // Just before and after a call, the frame base is not the function's own.
  if (frames.empty() || std::abs(base - frames.front().begin) > 1) {
    return "";
  }
  std::string text;
  int shown = 0;
  for (const DebugInfo::Variable& variable : machine.program().debug.variables_at(processor.progress().position)) {
    const std::int64_t cell = base + variable.offset;
    if (cell >= processor.stack().begin && cell < processor.stack().end && shown++ < most_shown) {
      const auto address = static_cast<std::int32_t>(cell);
      text += fmt::format("{}{} = {}", text.empty() ? "variables: " : ", ", variable.name,
                          processor.view(machine.memory().cells(), {address, address + 1}).front().text);
    }
  }
  return text;
}

}  // namespace samvm
