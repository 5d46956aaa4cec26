// Which keys a machine file may have, and the check that it has no others.
#pragma once

#include <vector>

#include "src/catalog.hpp"
#include "src/machine_file.hpp"

namespace samvm {

/// The keys that every machine takes.
std::vector<Key> kernel_keys();

/// Refuses unknown keys and bad values, fills in defaults, and makes paths absolute.
void apply_keys(MachineFile& machine, const std::vector<Key>& keys, const Catalog& catalog);

/// Refuses a top-level key that is a slip for one of the kernel's, before its absence causes a stranger error.
void refuse_misspelt_keys(const Setting& settings);

}  // namespace samvm
