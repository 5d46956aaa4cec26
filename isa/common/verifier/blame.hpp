// Puts the verifier's findings into words, with the likeliest cause first.
#pragma once

#include "common/verifier/functions.hpp"
#include "common/verifier/path.hpp"

namespace samvm::check {

/// For one function. `path` is always as it was before the operation `at`.
class Blame {
 public:
  Blame(const Code& code, const Functions& functions, const Function& function, const Customs& customs,
        const Findings& findings)
      : code_(&code), functions_(&functions), function_(&function), customs_(&customs), findings_(&findings) {}

  // The height of the stack.

  /// The function returns or halts by way of `at`, with `extra` cells from `position` on that it does not drop.
  [[nodiscard]] Flaw left_behind(const Path& path, Index at, int position, int extra) const;
  /// `at` takes `what` off the stack, such as "the return address". With no `what`, it halts with no result.
  [[nodiscard]] Flaw pops_too_much(const Path& path, Index at, const std::string& what) const;
  /// Two paths reach `at` with different heights.
  [[nodiscard]] Flaw paths_differ(const Path& higher, const Path& lower, int difference, Index at) const;
  /// Each turn of the loop at `head` changes the height by `growth`.
  [[nodiscard]] Flaw loop_changes(const Path& path, Index head, int growth) const;
  [[nodiscard]] Flaw returns_differ(Index at, Index other) const;

  // Frames.

  [[nodiscard]] Flaw above_frame(const Path& path, Index at, int highest_offset) const;
  [[nodiscard]] Flaw on_linkage(const Path& path, Index at, const Slot& slot) const;
  [[nodiscard]] Flaw misuses_result_cell(Index at) const;
  [[nodiscard]] Flaw link_not_ended(Index at, const Slot& link) const;
  [[nodiscard]] Flaw unlink_without_link(const Path& path, Index at) const;

  // Calls, and the flow between functions.

  [[nodiscard]] Flaw call_lacks_cells(const Path& path, Index call, int available) const;
  [[nodiscard]] Flaw result_not_filled(Index at, const Slot& slot) const;
  [[nodiscard]] Flaw runs_on(const Path& path, Index into) const;
  [[nodiscard]] Flaw returns_without_call(const Path& path, Index at) const;

 private:
  [[nodiscard]] std::optional<Flaw> accuse(const Suspect& suspect, const std::string& symptom) const;
  [[nodiscard]] Flaw accuse_leftover(const Slot& slot, int extra, const std::string& symptom) const;
  [[nodiscard]] std::string describe_cells_of(const Function& callee) const;
  [[nodiscard]] std::string note_on_frame() const;
  [[nodiscard]] const Function& callee_of(Index call) const { return functions_->at((*code_)[call].target); }
  [[nodiscard]] std::string name_at(Index index) const { return findings_->function_name((*code_)[index].place); }
  [[nodiscard]] std::string spell(Index index) const { return findings_->spell((*code_)[index].place); }
  [[nodiscard]] std::string cite(Index index) const { return findings_->cite((*code_)[index].place); }
  [[nodiscard]] std::string line(Index index) const { return findings_->line((*code_)[index].place); }

  const Code* code_;
  const Functions* functions_;
  const Function* function_;
  const Customs* customs_;
  const Findings* findings_;
};

}  // namespace samvm::check
