// Bali, the language that SaM's courses compile, as an assembler: sources go in, and a SaM program comes out.
#include "samvm/plugin.hpp"

#include "generator.hpp"
#include "parser.hpp"

namespace samvm::bali {
namespace {

class Compiler final : public Assembler {
 public:
  [[nodiscard]] Assembly assemble(const AssemblyRequest& request) const override {
    const Grammar grammar = request.settings["bali.strict"].boolean() ? Grammar::strict : Grammar::loose;
    std::vector<Method> methods;
    std::vector<Diagnostic> errors;
    for (std::size_t source = 0; source < request.sources.size(); ++source) {
      try {
        parse(request.sources[source], static_cast<std::int32_t>(source), grammar, methods);
      } catch (const Error& error) {
        errors.push_back(error.diagnostic());
      }
    }
    // Names are checked only in a whole program, or every method after a syntax error would be reported as unknown.
    return errors.empty() ? generate(methods, request) : Assembly{nullptr, errors};
  }
};

}  // namespace
}  // namespace samvm::bali

SAMVM_PLUGIN(registry) {
  registry.assembler("bali", std::make_shared<samvm::bali::Compiler>());
  registry.key(samvm::Key::boolean("bali.strict", false,
                                   "Accept only the assignment's own grammar, and not the shorter forms of lectures."));
}
