// What a Blueprint holds. Machine makes its parts from this.
#pragma once

#include <string>
#include <vector>

#include "samvm/blueprint.hpp"
#include "src/catalog.hpp"
#include "src/instruction_table.hpp"

namespace samvm {

struct Blueprint::Parts {
  std::string name;
  std::string files;
  Setting settings;
  std::vector<Key> keys;
  Catalog catalog;
  std::unique_ptr<InstructionTable> instructions;
  const ProcessorOffer* processor = nullptr;
  const AssemblerOffer* assembler = nullptr;
  const VideoOffer* video = nullptr;
  const HeapOffer* heap = nullptr;  ///< Null if the machine names no policy.
  std::vector<const ObserverOffer*> observers;
  std::vector<std::string> observer_names;  ///< As the machine file lists each of those.
  bool reports_slow_steps = false;  ///< The processor and the kinds of definition are shipped ones, which call spend().
  std::vector<Diagnostic> warnings;
};

}  // namespace samvm
