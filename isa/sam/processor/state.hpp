// SaM's registers and memory, with the layout of its objects and strings.
#pragma once

#include <optional>

#include "processor/dialect.hpp"
#include "samvm/sam.hpp"

namespace samvm::sam {

class State final : public detail::Core {
 public:
  /// Lays out the machine's memory and opens its heap.
  explicit State(Machine& owner);

  [[nodiscard]] const Dialect& dialect() const { return dialect_; }
  /// The string at an address, if there is one in the heap whose cells are all characters.
  [[nodiscard]] std::optional<std::string> find_string(std::int32_t address) const;

  std::int32_t allocate(std::int32_t cells, std::int64_t live_sp) override;
  std::int32_t new_string(std::string_view utf8, std::int64_t live_sp) override;
  [[nodiscard]] std::string read_string(std::int32_t address) const override;
  void clear(std::int64_t begin, std::int64_t end) override;

  CallStack calls;              ///< Empty unless calls are tracked.
  std::int64_t extra_cost = 0;  ///< What the running chain has cost, beyond 1 for each step.

 private:
  [[nodiscard]] Fault describe(detail::Problem problem, std::int64_t value) const override;
  void visit_roots(const std::function<void(Cell&)>& visit);
  std::int32_t make_room(std::int32_t cells, std::int64_t live_sp);
  template <class Characters>
  std::int32_t place_string(const Characters& characters, std::int64_t live_sp);
  void note_work(std::int64_t cells) const;
  [[nodiscard]] Cell read(std::int64_t address) const;

  Dialect dialect_;
  std::int64_t root_count_ = 0;  ///< How many cells of the stack are live during an allocation.
};

}  // namespace samvm::sam
