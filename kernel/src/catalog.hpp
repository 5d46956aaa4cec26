// Everything that one machine's plugins have offered, by name.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "samvm/plugin.hpp"

namespace samvm {

/// Something that a plugin offered.
template <class Maker>
struct Offer {
  std::string owner;
  bool is_shipped = false;
  std::vector<Key> keys;
  Maker maker;

  /// Calls a factory. Whatever else it throws becomes an Error that names the plugin.
  template <class... Arguments>
  auto make(Machine& machine, Arguments... arguments) const {
    try {
      return std::unique_ptr<std::remove_pointer_t<decltype(maker(machine, arguments...))>>(
          maker(machine, std::move(arguments)...));
    } catch (const Error&) {
      throw;
    } catch (const std::exception& exception) {
      throw Error({"plugin", "the plugin '" + owner + "' failed as the machine started: " + exception.what()});
    }
  }
};

using VideoOffer = Offer<Video* (*)(Machine&)>;
using HeapOffer = Offer<Heap* (*)(Machine&, HeapArea)>;
using ObserverOffer = Offer<Observer* (*)(Machine&)>;
using ProcessorOffer = Offer<Processor* (*)(Machine&)>;
using AssemblerOffer = Offer<std::shared_ptr<const Assembler>>;
using DefinitionOffer = Offer<std::shared_ptr<const Definition> (*)(const DefinitionRequest&)>;

using InstructionCheck = void (*)(const Setting&, const InstructionSet&);

/// A key, and the part that a machine must use to have it.
struct KeyOwner {
  std::string key;
  std::string what;      ///< Such as "video device".
  std::string name;      ///< Such as "file".
  std::string selector;  ///< The key that chooses the part, such as "video.device".
};

class Catalog final : public Registry {
 public:
  /// Loads the plugin at an absolute path, unless it is loaded already.
  void load(const std::string& path, const Location& named_at);

  // Each finds what a setting names. What no plugin has offered is looked for as a library called after it.
  const VideoOffer& find_video(const Setting& name);
  const HeapOffer& find_heap(const Setting& name);
  const ObserverOffer& find_observer(const Setting& name);
  const ProcessorOffer& find_processor(const Setting& name);
  const AssemblerOffer& find_assembler(const Setting& name);
  /// The observer `NAME-for-PROCESSOR`, which takes the place of `NAME` on that processor. Null if there is none.
  const ObserverOffer* find_observer_for(const std::string& processor, const Setting& name);
  /// Null if `kind` is no kind of definition.
  const DefinitionOffer* find_definition(const std::string& kind, const Location& named_at);
  [[nodiscard]] std::vector<std::string> definition_kinds() const;
  /// Every key that the plugins loaded so far know of, whether or not its part is in use.
  [[nodiscard]] std::vector<KeyOwner> key_owners() const;
  [[nodiscard]] bool is_all_shipped() const;
  [[nodiscard]] bool has_outside_definition_kind() const;

  [[nodiscard]] std::deque<Instruction>& instructions() { return instructions_; }
  [[nodiscard]] const std::vector<Key>& keys() const { return keys_; }
  [[nodiscard]] const std::vector<void (*)(const Setting&)>& checks() const { return checks_; }
  [[nodiscard]] const std::vector<InstructionCheck>& instruction_checks() const { return instruction_checks_; }

  Instruction& declare(std::string_view name, std::string_view stack, std::string_view summary) override;
  void begin_set(std::string_view name) override { set_ = name; }
  void key(Key key) override;
  void validate(void (*check)(const Setting&)) override { checks_.push_back(check); }
  void validate_instructions(InstructionCheck check) override { instruction_checks_.push_back(check); }
  void assembler(std::string_view name, std::shared_ptr<const Assembler> assembler) override;
  void definition(std::string_view kind, std::shared_ptr<const Definition> (*maker)(const DefinitionRequest&)) override;

 private:
  template <class Entry>
  struct Offers {  // Of one kind, by name.
    std::string what;
    std::string library_prefix;
    std::string selector;  ///< The key of a machine file that chooses among them.
    std::map<std::string, Entry> entries = {};
  };

  void offer(std::string_view name, std::vector<Key> keys, Factory<Video> factory) override;
  void offer(std::string_view name, std::vector<Key> keys, Factory<Heap, HeapArea> factory) override;
  void offer(std::string_view name, std::vector<Key> keys, Factory<Observer> factory) override;
  void offer(std::string_view name, std::vector<Key> keys, Factory<Processor> factory) override;

  template <class Entry>
  void add(Offers<Entry>& offers, std::string_view name, Entry entry);
  template <class Entry>
  const Entry* look_for(Offers<Entry>& offers, const std::string& name, const Location& named_at);
  template <class Entry>
  const Entry& require(Offers<Entry>& offers, const Setting& name);
  template <class Entry>
  static std::vector<std::string> names_of(const Offers<Entry>& offers);

  std::vector<const PluginRecord*> loaded_;
  std::string owner_;  ///< The plugin that is registering.
  bool owner_is_shipped_ = false;
  std::string set_;
  std::deque<Instruction> instructions_;  ///< A deque, because programs keep pointers to them.
  std::vector<Key> keys_;
  std::vector<std::pair<std::string, std::string>> plugin_keys_;  ///< Each key's name, and its plugin.
  std::vector<void (*)(const Setting&)> checks_;
  std::vector<InstructionCheck> instruction_checks_;
  Offers<VideoOffer> videos_{"video device", "video-", "video.device"};
  Offers<HeapOffer> heaps_{"heap policy", "heap-", "heap.policy"};
  Offers<ObserverOffer> observers_{"observer", "observer-", "observers"};
  Offers<ProcessorOffer> processors_{"processor", "isa-", "processor"};
  Offers<AssemblerOffer> assemblers_{"assembler", "assembler-", "assembler"};
  Offers<DefinitionOffer> definitions_{"kind of definition", "definition-", "instructions.define"};
};

}  // namespace samvm
