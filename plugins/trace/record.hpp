// What a trace keeps of a step, and the formats that put it into words.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "destination.hpp"
#include "samvm/detail/zeroed_array.hpp"
#include "samvm/machine.hpp"

namespace samvm::trace {

struct Write {
  std::int32_t address = 0;
  Cell cell;
};

/// It holds no text, since most records of a long run may never be shown.
struct Record {
  std::uint64_t number = 0;
  std::int32_t address = 0;
  const Instruction* instruction = nullptr;
  bool is_rewritten = false;        ///< The code in memory is no longer what was assembled here.
  std::vector<Register> registers;  ///< Those that changed.
  std::vector<Write> writes;        ///< The program's own, in order, without those of a heap policy or of clearing.
  std::size_t more_writes = 0;      ///< How many did not fit.
  std::vector<HeapEvent> heap;      ///< Allocations, frees and ends of collections.
};

class Format {
 public:
  explicit Format(Machine& machine) : machine_(&machine), written_(machine.memory().size()) {}
  virtual ~Format() = default;
  Format(const Format&) = delete;
  Format& operator=(const Format&) = delete;

  /// Writes one line, with its end.
  virtual void write(const Record& record, Destination& destination) = 0;

 protected:
  /// The instruction as assembly.
  [[nodiscard]] std::string spell(const Record& record) const;
  /// The cells that were written, as the machine describes them.
  std::vector<CellView> view_writes(std::span<const Write> writes);
  /// The abridged source line at a place.
  const std::string& source_at(const Location& where);

  Machine* machine_;

 private:
  /// Memory has changed since a write, so the value is shown to the machine here, at its own address.
  detail::ZeroedArray<Cell> written_;
  std::map<std::pair<const Source*, int>, std::string> lines_;
};

std::unique_ptr<Format> text_format(Machine& machine);
std::unique_ptr<Format> json_format(Machine& machine);

}  // namespace samvm::trace
