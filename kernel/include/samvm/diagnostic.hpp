// Texts, places in them, and what went wrong there.
#pragma once

#include <cstddef>
#include <exception>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "samvm/detail/compiler.hpp"

namespace samvm {

/// A file as the user brought it, before decoding.
struct File {
  std::string name;    ///< As messages show it.
  std::string bytes;   ///< In any encoding that the manual lists.
  std::string folder;  ///< Where its relative paths start. Empty for the working directory.
};

/// A byte of a file that is not UTF-8, so that the character it stands for had to be guessed.
struct GuessedByte {
  int line = 0;  ///< Counted as in a Location.
  int column = 0;
  unsigned char byte = 0;
  char32_t character = 0;  ///< What it was read as.
};

/// A decoded text. Immutable, so threads may share it.
class SAMVM_API Source {
 public:
  /// Takes UTF-8 with any line ends. `oddities` and `guesses` are what decoding the file has already found.
  Source(std::string name, std::string utf8, std::string folder = {}, std::vector<std::string> oddities = {},
         std::vector<GuessedByte> guesses = {});

  /// The file's name, as messages show it.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Where its relative paths start.
  [[nodiscard]] const std::string& folder() const { return folder_; }
  /// The text, with every line end as LF.
  [[nodiscard]] const std::string& text() const { return text_; }
  /// As text(), except that a file with mixed line ends keeps them: there a CR may be part of a literal.
  [[nodiscard]] const std::string& verbatim() const { return verbatim_.empty() ? text_ : verbatim_; }
  /// What an older tool might stumble on in the file's form, such as "a byte-order mark".
  [[nodiscard]] const std::vector<std::string>& oddities() const { return oddities_; }
  /// The bytes whose characters were guessed, in order.
  [[nodiscard]] const std::vector<GuessedByte>& guesses() const { return guesses_; }
  /// A line, counted from 1, without its end. Empty if there is no such line.
  [[nodiscard]] std::string_view line(int number) const;

 private:
  std::string name_;
  std::string folder_;
  std::string text_;
  std::string verbatim_;
  std::vector<std::string> oddities_;
  std::vector<GuessedByte> guesses_;
  std::vector<std::size_t> line_starts_;
};

/// The line of a student's own source that a compiler made some code from.
struct Origin {
  std::shared_ptr<const Source> source;  ///< Null if it is not known. Its text is empty if the file cannot be read.
  int line = 0;
};

/// A place in a text. Lines and columns count from 1, columns in characters; 0 means unknown.
struct Location {
  std::shared_ptr<const Source> source;  ///< Null if the place is in no file.
  int line = 0;
  int column = 0;
  Origin origin = {};
};

/// An error or a warning, as data for any front end to show.
struct Diagnostic {
  std::string kind;                     ///< A stable name to branch on, such as "stack-underflow".
  std::string message;                  ///< The cause, in one line.
  Location where = {};                  ///< The place to look at.
  std::vector<std::string> notes = {};  ///< Further lines: values, the call stack, the fix.
  bool is_note = false;                 ///< Among warnings: it is worth knowing, and need not be a mistake.
  std::string suggestion = {};          ///< The word that was probably meant, if the message offers one.
  bool is_counted = true;               ///< Among warnings: a suite's `warnings` counts it.
};

/// `file:line`, or as much of it as is known, and then its origin in brackets if that is another file.
SAMVM_API std::string to_text(const Location& where);

/// `file:line:column: error: ...`, the source line, a caret and the notes. Safe to print on a terminal.
SAMVM_API std::string to_text(const Diagnostic& diagnostic, std::string_view severity = "error");

/// The base of samvm's exceptions. Thrown as itself, it is the user's to mend: a flag, machine file, plugin or path.
class SAMVM_API Error : public std::exception {
 public:
  /// Carries the diagnostic.
  explicit Error(Diagnostic diagnostic);
  /// The message alone.
  [[nodiscard]] const char* what() const noexcept override;
  /// The whole diagnostic. Whoever catches the error may add to it and rethrow.
  [[nodiscard]] Diagnostic& diagnostic() const { return *diagnostic_; }

 private:
  std::shared_ptr<Diagnostic> diagnostic_;  // Shared, so that copying the exception cannot throw.
};

/// Thrown during a run when the program does something impossible. The machine adds the line and the chain of calls.
class SAMVM_API Fault : public Error {
 public:
  /// `kind` is a stable name, and `message` is written for the student.
  Fault(std::string kind, std::string message, std::vector<std::string> notes = {});
};

/// Thrown during a run when it has used up its steps, time or output, or is interrupted.
class SAMVM_API LimitReached : public Error {
 public:
  /// `notes` should name the key that raises the limit.
  LimitReached(std::string kind, std::string message, std::vector<std::string> notes = {});
};

}  // namespace samvm
