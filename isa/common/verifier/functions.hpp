// A program's functions, and what the verifier learns of each one's convention before it judges any.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "common/verifier/operations.hpp"

namespace samvm::check {

/// What one call does around itself.
struct CallSite {
  Index call = nowhere;
  int popped = 0;  ///< The cells that it drops just after the return.
  /// How far under the return address the frame base is. 0 if the caller made no frame for the call.
  int frame_distance = 0;
  bool has_blank_for_result = false;  ///< The cell for the callee's result was pushed as 0, or only reserved.
};

struct Function {
  /// How a call of it comes back.
  enum class Return : std::uint8_t { not_yet_known, with_growth, never, unknowable };

  Index entry = 0;
  bool is_start = false;  ///< It is the outermost code, which nothing calls.
  Return returning = Return::not_yet_known;
  int growth = 0;  ///< How many more cells the caller then has.

  int returns = 0;  ///< How many instructions that return it has.
  bool makes_frames_by_hand = false;
  bool drops_its_frame = false;  ///< It has an instruction that ends its frame whatever is left in it.

  // From walking it. A depth counts cells down from its return address, leaving out a frame base saved there.
  int deepest = 0;
  Index deepest_use = nowhere;
  int result_depth = 0;  ///< Of the cell that it stores in just before it returns. 0 if there is none.
  Index result_store = nowhere;
  std::map<int, std::set<Index>> reads;  ///< The operations that read each depth.
  std::set<int> stored_depths;           ///< The depths that it stores in, other than just before it returns.
  std::set<int> variables;               ///< The cells of its own that it reaches by offset, by their positions.

  // From walking its callers.
  std::map<Index, CallSite> sites;

  // What its calls agree on.
  int frame_distance = 0;  ///< 0 if it is not known.
  std::optional<CallSite> usual_site;
  bool always_gets_blank = false;

  /// Works out the last three from `sites`.
  void compare_sites(const Code& code);
};

/// By entry.
using Functions = std::map<Index, Function>;

Functions find_functions(const Code& code);

/// For each operation, whether it is part of one of the functions.
std::vector<bool> reached_operations(const Code& code, const Functions& functions);

/// The entries, with each function after those that it calls, as far as recursion allows.
std::vector<Index> callees_first(const Code& code, const Functions& functions);

/// True if only dropping cells, ending frames and jumping lie between this operation and a return.
bool leads_to_return(const Code& code, Index index);

}  // namespace samvm::check
