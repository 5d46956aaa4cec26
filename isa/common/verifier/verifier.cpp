#include "common/verifier/verifier.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "common/verifier/jumps.hpp"
#include "common/verifier/walker.hpp"

namespace samvm::check {
namespace {

/// The first round learns how functions return, the second gets past recursive calls and learns where frames are, the
/// third learns what each function uses in its frame, and the fourth sets each call beside that.
constexpr int rounds_of_learning = 4;

std::optional<int> growth_by_address(const Code& code, const Functions& functions) {
  std::set<int> growths;
  for (const auto& [entry, function] : functions) {
    if (code.arrivals_at(entry).is_address_taken) {
      const bool is_known = function.returning == Function::Return::with_growth;
      growths.insert(is_known ? function.growth : INT32_MIN);
    }
  }
  return growths.size() == 1 && *growths.begin() != INT32_MIN ? std::optional(*growths.begin()) : std::nullopt;
}

std::vector<Flaw> walk_all(Round& round, const std::vector<Index>& order) {
  constexpr std::int64_t cells_for_each_operation = 16;
  constexpr std::int64_t cells_for_any_program = 1 << 18;
  round.cells_left = cells_for_any_program + cells_for_each_operation * round.code.size();
  round.is_walked.assign(round.code.operations.size(), false);
  round.reads_saved_frames = std::exchange(round.saved_frame_reads, 0) > 1;
  round.growth_by_address = growth_by_address(round.code, round.functions);
  std::vector<Flaw> flaws;
  for (const Index entry : order) {
    if (std::optional<Flaw> flaw = Walker(round, round.functions.at(entry)).walk()) {
      flaws.push_back(std::move(*flaw));
    }
  }
  for (auto& [entry, function] : round.functions) {
    function.compare_sites(round.code);
  }
  return flaws;
}

/// A mistake of an earlier kind can cause those of the later kinds in other functions.
std::ptrdiff_t rank_of(const Flaw& flaw) {
  constexpr std::array order = {Mistake::falls_through, Mistake::wrong_jump,   Mistake::unpaired_link,
                                Mistake::bad_offset,    Mistake::stack_height, Mistake::call_mismatch};
  return std::ranges::find(order, flaw.mistake) - order.begin();
}

}  // namespace

void verify(const Program& program, const Customs& customs, Findings& findings) {
  const Code code = read_code(program, customs);
  Functions functions = find_functions(code);
  const std::vector<Index> order = callees_first(code, functions);
  Round round{code, customs, findings, functions};
  for (int count = 0; count < rounds_of_learning; ++count) {
    walk_all(round, order);
  }
  round.is_last = true;
  std::vector<Flaw> flaws = walk_all(round, order);
  std::ranges::move(find_wrong_jumps(code, reached_operations(code, functions), findings), std::back_inserter(flaws));
  std::ranges::stable_sort(flaws, {}, rank_of);
  for (Flaw& flaw : flaws) {
    if (flaw.is_note) {
      findings.note(flaw.mistake, code[flaw.at].place, std::move(flaw.message), std::move(flaw.notes));
    } else {
      findings.report(flaw.mistake, code[flaw.at].place, std::move(flaw.message), std::move(flaw.notes));
    }
  }
}

}  // namespace samvm::check
