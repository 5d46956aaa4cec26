// An array with an element for each cell of a machine's memory. It is not for plugins, and may change.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <type_traits>

#include "samvm/detail/compiler.hpp"

namespace samvm::detail {

/// Throws an Error if the host has no room.
SAMVM_API void* allocate_zeroed(std::int32_t cells, std::size_t bytes_for_each);
SAMVM_API void free_zeroed(void* storage);

/// The elements start as zero bytes, and take room in the host only once they are touched. So a large `memory.size`
/// costs nothing until a program uses it.
template <class Element>
class ZeroedArray {
  static_assert(std::is_trivially_copyable_v<Element>, "No constructor or destructor of an element is called.");

 public:
  /// An array with no elements, whose data() is null.
  ZeroedArray() = default;
  explicit ZeroedArray(std::int32_t cells)
      : elements_(static_cast<Element*>(allocate_zeroed(cells, sizeof(Element)))) {}

  [[nodiscard]] Element* data() const { return elements_.get(); }
  Element& operator[](std::int32_t address) const { return data()[address]; }

 private:
  struct Release {
    void operator()(Element* elements) const { free_zeroed(elements); }
  };
  std::unique_ptr<Element, Release> elements_;
};

}  // namespace samvm::detail
