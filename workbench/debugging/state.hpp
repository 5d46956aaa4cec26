// The part of a live machine's state that the page shows. page/types.js has the same forms.
#pragma once

#include "debugging/describe.hpp"
#include "debugging/navigator.hpp"

namespace samvm::debugger {

/// What the page is looking at. The rest of a large memory is never sent.
struct Viewpoint {
  std::vector<std::int32_t> watches;  ///< Cells inside memory.
  std::int32_t heap_from = 0;         ///< The heap's objects are listed from this address on.
};

/// The navigator must be showable.
Json describe_state(const Navigator& navigator, const TypedInput& input, const Viewpoint& viewpoint);

/// A range of cells, with the frames that they are in.
Json describe_slice(const Machine& machine, Range range);

}  // namespace samvm::debugger
