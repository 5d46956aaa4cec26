// Which version of SaM has which instruction. The versions' other differences are in processor/dialect.hpp.
#include "instructions/all.hpp"

namespace samvm::sam::instructions {

void declare_sets(Registry& registry) {
  registry.begin_set("sam");
  declare(registry, pushimm, pushimmf, pushimmch, pushimmstr, dup, swap, pushsp, popsp, pushfbr, popfbr, link);
  declare(registry, pushoff, storeoff, pushind, storeind, malloc);
  declare(registry, add, sub, times, div, mod);
  declare(registry, addf, subf, timesf, divf, cmpf, itof, ftoi, ftoir);
  declare(registry, logical_and, logical_or, nand, nor, logical_xor, logical_not);
  declare(registry, cmp, less, greater, equal, isnil, ispos, isneg);
  declare(registry, bit_and, bit_or, bit_nand, bit_nor, bit_xor, bit_not, lshift, rshift);
  declare(registry, jump, jumpc, jumpind, jsr, jsrind, stop);
  declare(registry, read, readf, readch, readstr, write, writef, writech, writestr);

  registry.begin_set("sam-2.2");
  Instruction& addsp = declare(registry, addsp_clearing);
  addsp.bare = std::make_shared<Instruction>(addsp);
  addsp.bare->stack = addsp_popping.stack;
  addsp.bare->effect = addsp_popping.effect;
  Context::bind<decltype(addsp_popping.behaviour)>(*addsp.bare);
  declare(registry, fset, branch);

  registry.begin_set("sam-2.6");
  declare(registry, addsp_keeping, unlink, pushimmma, pushimmpa, pushabs, storeabs, free, lshiftind, rshiftind, rst,
          skip);
}

}  // namespace samvm::sam::instructions
