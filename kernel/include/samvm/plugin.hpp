// How a library adds to samvm: SAMVM_PLUGIN(registry) { ... }
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "samvm/definition.hpp"
#include "samvm/detail/paced.hpp"
#include "samvm/detail/plugin_record.hpp"
#include "samvm/machine.hpp"

// samvm's own build defines this for the plugins that come with it.
#if !defined(SAMVM_PLUGIN_IS_SHIPPED)
#define SAMVM_PLUGIN_IS_SHIPPED false
#endif

namespace samvm {

/// Handed to a plugin each time that a machine file loads it, and valid only during that call.
/// Two offers of one kind and name are an error that names both plugins.
class SAMVM_API Registry {
 public:
  virtual ~Registry();

  /// Declares an instruction. `behaviour` is a lambda that captures nothing. Its first parameter is a reference to a
  /// processor's Context, and a further one declares an operand. The result takes `.calls()` and the like.
  template <class Lambda>
  Instruction& instruction(std::string_view name, std::string_view stack, std::string_view summary,
                           Lambda /*behaviour*/) {
    Instruction& declared = declare(name, stack, summary);
    using Context = typename detail::Signature<Lambda>::Context;
    if constexpr (!SAMVM_PLUGIN_IS_SHIPPED && detail::ReachesMachine<Context>) {
      Context::template bind<detail::Paced<Lambda>>(declared);
    } else {
      Context::template bind<Lambda>(declared);
    }
    return declared;
  }
  /// Declares an instruction whose behaviour the caller will fill in.
  virtual Instruction& declare(std::string_view name, std::string_view stack, std::string_view summary) = 0;
  /// Puts the plugin's further instructions in a set, which only machines that list it in `instructions.sets` get.
  virtual void begin_set(std::string_view name) = 0;

  /// Accepts a key in every machine file that loads this plugin.
  virtual void key(Key key) = 0;
  /// Has `check` called with the resolved machine file, to refuse what single keys cannot: see Setting::reject.
  virtual void validate(void (*check)(const Setting& settings)) = 0;
  /// Has `check` called with the machine's instructions once they are chosen. It refuses them by throwing an Error.
  virtual void validate_instructions(void (*check)(const Setting& settings, const InstructionSet& instructions)) = 0;

  /// Offers a video device, and the keys that it takes while `video.device` names it.
  template <class Device>
  void video(std::string_view name, std::vector<Key> keys = {}) {
    offer(name, std::move(keys), &make<Video, Device>);
  }
  /// Offers a heap policy, and the keys that it takes while `heap.policy` names it.
  template <class Policy>
  void heap(std::string_view name, std::vector<Key> keys = {}) {
    offer(name, std::move(keys), &make<Heap, Policy, HeapArea>);
  }
  /// Offers an observer, and the keys that it takes while `observers` lists it.
  template <class Watcher>
  void observer(std::string_view name, std::vector<Key> keys = {}) {
    offer(name, std::move(keys), &make<Observer, Watcher>);
  }
  /// Offers a processor, and the keys that it takes while `processor` names it.
  template <class Cpu>
  void processor(std::string_view name, std::vector<Key> keys = {}) {
    offer(name, std::move(keys), &make<Processor, Cpu>);
  }
  /// Offers an assembler.
  virtual void assembler(std::string_view name, std::shared_ptr<const Assembler> assembler) = 0;
  /// Offers a kind of definition: `maker` is called for each entry of `instructions.define` that has the key `kind`.
  virtual void definition(std::string_view kind,
                          std::shared_ptr<const Definition> (*maker)(const DefinitionRequest& request)) = 0;

 protected:
  template <class Product, class... Arguments>
  using Factory = Product* (*)(Machine&, Arguments...);

  virtual void offer(std::string_view name, std::vector<Key> keys, Factory<Video> factory) = 0;
  virtual void offer(std::string_view name, std::vector<Key> keys, Factory<Heap, HeapArea> factory) = 0;
  virtual void offer(std::string_view name, std::vector<Key> keys, Factory<Observer> factory) = 0;
  virtual void offer(std::string_view name, std::vector<Key> keys, Factory<Processor> factory) = 0;

 private:
  template <class Product, class Concrete, class... Arguments>
  static Product* make([[maybe_unused]] Machine& machine, Arguments... arguments) {
    if constexpr (std::is_constructible_v<Concrete, Machine&, Arguments...>) {
      return new Concrete(machine, std::move(arguments)...);
    } else {
      return new Concrete(std::move(arguments)...);
    }
  }
};

}  // namespace samvm

/// Begins the function in which a plugin registers what it offers. Use it once in a library.
#if defined(SAMVM_PLUGIN_FUNCTION)
// The build has given the function a name of its own, so that several plugins can be linked into one program.
#define SAMVM_PLUGIN(registry) void SAMVM_PLUGIN_FUNCTION(::samvm::Registry&(registry))
#else
#define SAMVM_PLUGIN(registry)                                                                        \
  static void samvm_describe_plugin(::samvm::Registry&);                                              \
  extern "C" SAMVM_EXPORT const ::samvm::PluginRecord samvm_plugin;                                   \
  extern "C" const ::samvm::PluginRecord samvm_plugin = {::samvm::abi_version, samvm_describe_plugin, \
                                                         SAMVM_PLUGIN_IS_SHIPPED};                    \
  static void samvm_describe_plugin(::samvm::Registry&(registry))
#endif
