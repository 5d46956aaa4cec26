// What a machine is connected to: the process's streams, a grader's strings, or a debugger's page.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "samvm/detail/compiler.hpp"

namespace samvm {

/// Owned by whoever makes the Machine, and called only from the thread that runs it.
class SAMVM_API Terminal {
 public:
  virtual ~Terminal();
  /// More bytes of input; an empty string at its end; nothing if none came in about a twentieth of a second.
  virtual std::optional<std::string> read() = 0;
  /// Takes the program's output.
  virtual void write(std::string_view text) = 0;
  /// Takes text for the user that is not the program's output: prompts, traces, profiles. By default it is dropped.
  virtual void tell(std::string_view text);
  /// True if a person types the input, and so can be asked again. False by default.
  [[nodiscard]] virtual bool interactive() const;
  /// True if a person sees what is told, on a terminal that can be drawn on. False by default.
  [[nodiscard]] virtual bool attended() const;
  /// Asked often during a run; true ends it as a limit of the kind "interrupted". False by default.
  [[nodiscard]] virtual bool interrupted() const;
  /// Saves a file that the run made, such as a picture, whole or not at all. Throws an Error. By default it is written
  /// to `path`. A device that saves this way writes nothing when the run is only a replay.
  virtual void save(const std::string& path, std::string_view contents);
  /// As tell(), for text that the user has asked to have on standard output. By default it goes to tell().
  virtual void tell_on_output(std::string_view text);
};

/// A terminal with its input given in advance, which keeps the output.
class StringTerminal : public Terminal {
 public:
  /// `input` is everything that the program will be able to read.
  explicit StringTerminal(std::string input = {}) : input_(std::move(input)) {}
  std::optional<std::string> read() override { return std::exchange(input_, {}); }
  void write(std::string_view text) override { output_ += text; }
  /// What the program has written.
  [[nodiscard]] const std::string& output() const { return output_; }

 private:
  std::string input_;
  std::string output_;
};

}  // namespace samvm
