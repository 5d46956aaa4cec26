// Records how full a heap is over a run, for `samvm run --heap-plot`.
#pragma once

#include <cstdint>
#include <vector>

#include "plots/chart.hpp"
#include "samvm/machine.hpp"

namespace samvm::workbench {

/// Takes a bounded amount of memory, however long the run and however many its collections.
class HeapHistory final : private Observer {
 public:
  /// Throws an Error if the machine has no heap policy.
  explicit HeapHistory(Machine& machine);
  ~HeapHistory() override;
  HeapHistory(const HeapHistory&) = delete;
  HeapHistory& operator=(const HeapHistory&) = delete;

  /// Runs the machine to its end, pausing it to look at the heap.
  void run();
  /// Used and live cells, with the collections marked.
  [[nodiscard]] Chart chart() const;

 private:
  [[nodiscard]] bool wants_steps() const override { return false; }
  void on_heap(const HeapEvent& event) override;
  void take_sample();
  void record(std::vector<Point>& line, std::int64_t cells) const;

  Machine* machine_;
  std::vector<Point> used_;
  std::vector<Point> live_;
  std::vector<Point> collections_;
  std::uint64_t cells_traced_ = 0;
};

}  // namespace samvm::workbench
