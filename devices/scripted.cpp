// The `scripted` device: the machine file lists each read and write, and anything else is a fault.

#include <algorithm>

#include "samvm/plugin.hpp"
#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::devices {
namespace {

void check_script(const Setting& settings) {
  for (const Setting& entry : settings["video.script"].list()) {
    entry.allow_only({"read", "write", "type"});
    if (static_cast<bool>(entry["read"]) == static_cast<bool>(entry["write"])) {
      entry.reject("each entry of a script is either {read: VALUE} or {write: VALUE}");
    }
    static_cast<void>(entry[entry["read"] ? "read" : "write"].text());
    if (entry["type"]) {
      static_cast<void>(entry["type"].choice({"integer", "float", "character", "string"}));
    }
  }
}

std::optional<char32_t> parse_character(std::string_view text) {
  const std::u32string characters = support::to_code_points(text);
  return characters.size() == 1 ? std::optional(characters.front()) : std::nullopt;
}

std::optional<std::int32_t> parse_integer(std::string_view text) { return support::parse_int32(support::plain(text)); }

std::optional<float> parse_float(std::string_view text) { return support::parse_float(support::plain(text)); }

std::optional<std::string> parse_string(std::string_view text) { return std::string(text); }

class ScriptedVideo final : public Video {
 public:
  explicit ScriptedVideo(Machine& machine)
      : machine_(&machine),
        script_(&machine.settings()["video.script"].list()),
        ordered_(machine.settings()["video.ordered"].boolean()),
        ends_lines_(machine.settings()["video.style"].text() == "lines"),
        used_(script_->size()) {}

  std::int32_t read_int() override { return read("integer", parse_integer); }
  float read_float() override { return read("float", parse_float); }
  char32_t read_char() override { return read("character", parse_character); }
  std::string read_string() override { return read("string", parse_string); }

  void write_int(std::int32_t value) override {
    write("integer", std::to_string(value), [&](auto text) { return parse_integer(text) == value; });
  }
  void write_float(float value) override {
    write("float", support::format_float(value), [&](auto text) {
      const auto expected = parse_float(text);
      return expected && Cell::real(*expected) == Cell::real(value);
    });
  }
  void write_char(char32_t value) override {
    write("character", support::to_utf8(value), [&](auto text) { return parse_character(text) == value; });
  }
  void write_string(std::string_view value) override {
    write("string", std::string(value), [&](auto text) { return text == value; });
  }

  void on_halt() override {
    const auto left = std::ranges::find(used_, false);
    if (left != used_.end()) {
      mismatch("halted", &(*script_)[static_cast<std::size_t>(left - used_.begin())]);
    }
  }

 private:
  /// Uses up the entry that a read or a write must match. Null if there is none left.
  const Setting* take(bool reading) {
    std::size_t& next = ordered_ || reading ? next_ : next_write_;
    while (!ordered_ && next < script_->size() && !(*script_)[next][reading ? "read" : "write"]) {
      ++next;
    }
    if (next == script_->size()) {
      return nullptr;
    }
    used_[next] = true;
    return &(*script_)[next++];
  }

  static bool allows(const Setting* entry, const char* action, std::string_view type) {
    return entry != nullptr && (*entry)[action] && (!(*entry)["type"] || (*entry)["type"].name() == type);
  }

  template <class Value>
  Value read(std::string_view type, std::optional<Value> (*parse)(std::string_view)) {
    const Setting* entry = take(true);
    const auto value = allows(entry, "read", type) ? parse((*entry)["read"].scalar) : std::nullopt;
    if (!value) {
      mismatch(fmt::format("reads {} {}", type == "integer" ? "an" : "a", type), entry);
    }
    return *value;
  }

  template <class Matches>
  void write(std::string_view type, const std::string& text, Matches matches) {
    const Setting* entry = take(false);
    const std::string shown = ends_lines_ ? text + '\n' : text;
    machine_->count_output(shown.size());
    machine_->terminal().write(shown);
    if (!allows(entry, "write", type) || !matches(std::string_view((*entry)["write"].scalar))) {
      mismatch(fmt::format("writes the {} {}", type, support::quote(text)), entry);
    }
  }

  [[noreturn]] void mismatch(const std::string& happened, const Setting* entry) const {
    if (entry == nullptr) {
      throw Fault("script", fmt::format("the program {}, but the script has no more for it", happened));
    }
    const char* action = (*entry)["read"] ? "read" : "write";
    const std::string type = (*entry)["type"] ? "the " + (*entry)["type"].name() + " " : "";
    const std::string place = entry->where.source ? ", at " + to_text(entry->where) : "";
    throw Fault("script",
                fmt::format("the program {}, but the script expects it to {} {}{}", happened, action, type,
                            support::quote((*entry)[action].scalar)),
                {fmt::format("that is entry {} of the script{}", entry - script_->data() + 1, place)});
  }

  Machine* machine_;
  const std::vector<Setting>* script_;
  bool ordered_;
  bool ends_lines_;
  std::vector<bool> used_;
  std::size_t next_ = 0;
  std::size_t next_write_ = 0;  ///< Writes have a place of their own in a script that is not ordered.
};

}  // namespace
}  // namespace samvm::devices

SAMVM_PLUGIN(registry) {
  using samvm::Key;
  registry.video<samvm::devices::ScriptedVideo>(
      "scripted",
      {
          Key::any("video.script", "The reads and writes that the program must make: [{read: 5}, {write: 120}]."),
          Key::boolean("video.ordered", true, "If false, reads and writes are two queues, and may interleave freely."),
          Key::choice("video.style", {"lines", "stream"},
                      "How writes are echoed: a line for each, or with no line ends."),
      });
  registry.validate(samvm::devices::check_script);
}
