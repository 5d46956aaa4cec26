// The objects in a machine's heap, whether or not a policy keeps them.
#pragma once

#include <vector>

#include "samvm/machine.hpp"

namespace samvm::debugger {

/// A machine with a heap policy is asked. For any other, this remembers the allocations that its processor reports.
class HeapObjects final : public Observer {
 public:
  /// Attaches itself to a machine at its start. The machine must not run once this is gone.
  explicit HeapObjects(Machine& machine);

  /// In order of address.
  [[nodiscard]] std::vector<Range> list() const;
  /// Call it when the machine is reset.
  void forget() { reported_.clear(); }

  [[nodiscard]] bool wants_steps() const override { return false; }
  void on_heap(const HeapEvent& event) override;

 private:
  const Machine* machine_;
  std::vector<Range> reported_;
};

}  // namespace samvm::debugger
