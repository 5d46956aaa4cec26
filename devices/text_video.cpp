#include "text_video.hpp"

#include "support/format.hpp"
#include "support/numbers.hpp"

namespace samvm::devices {
namespace {

constexpr std::string_view blanks = " \t\f\v";

Fault input_ended(std::string_view what) {
  return {"end-of-input", fmt::format("the input has ended, but the program asks for another {}", what)};
}

/// Java's parser of floats, unlike its parser of integers, allows blanks around a number and a suffix on it.
std::optional<float> parse_java_float(std::string_view line) {
  line = support::trim(line);
  const bool has_suffix = !line.empty() && std::string_view("fFdD").find(line.back()) != std::string_view::npos;
  return support::parse_float(has_suffix ? line.substr(0, line.size() - 1) : line);
}

}  // namespace

std::vector<Key> TextVideo::keys(std::vector<Key> more) {
  more.push_back(Key::choice("video.style", {"lines", "stream", "classic"},
                             "A line for each write; no line ends added; or the Java simulator's prompts and labels."));
  more.push_back(Key::choice("video.reads", {"words", "lines"},
                             "Numbers may share a line; or each read takes one whole line, which must be there."));
  return more;
}

TextVideo::TextVideo(Machine& machine, Terminal& terminal)
    : machine_(&machine),
      terminal_(&terminal),
      reader_(machine, terminal),
      classic_(machine.settings()["video.style"].text() == "classic"),
      ends_lines_(machine.settings()["video.style"].text() != "stream"),
      whole_lines_(machine.settings()["video.reads"].text() == "lines") {}

void TextVideo::prompt(std::string_view what) {
  if (classic_) {
    put(fmt::format("Processor Input (enter {}): ", what));
  } else if (terminal_->interactive() && unread_.empty()) {
    terminal_->tell(fmt::format("{}? ", what));
  }
}

std::optional<std::string> TextVideo::next_line() {
  if (unread_.empty()) {
    return reader_.next();
  }
  std::string rest = unread_.front().substr(std::exchange(used_, 0));
  unread_.pop_front();
  return rest;
}

/// Skips white space and takes one word. If only white space follows it on its line, it takes that too.
std::string TextVideo::next_word(std::string_view what) {
  while (unread_.empty() || unread_.front().find_first_not_of(blanks, used_) == std::string::npos) {
    if (!unread_.empty()) {
      next_line();
    } else if (auto line = reader_.next()) {
      unread_.push_back(std::move(*line));
    } else {
      throw input_ended(what);
    }
  }
  const std::string& line = unread_.front();
  const std::size_t begin = line.find_first_not_of(blanks, used_);
  used_ = std::min(line.find_first_of(blanks, begin), line.size());
  std::string word = line.substr(begin, used_ - begin);
  if (line.find_first_not_of(blanks, used_) == std::string::npos) {
    next_line();
  }
  return word;
}

/// The Java simulator takes only a line that is exactly one number, and asks again after any other, even in a file.
/// If no such line comes it asks for ever; the lines are then put back, to be read in the usual way.
template <class Number>
std::optional<Number> TextVideo::read_as_java(std::string_view what, Parser<Number> parse) {
  constexpr std::size_t most_skipped = 10'000;
  while (unread_.size() < most_skipped) {
    auto line = reader_.next();
    if (!line) {
      break;
    }
    if (const auto number = parse(*line)) {
      for (; !unread_.empty(); next_line()) {
        prompt(what);
      }
      return number;
    }
    unread_.push_back(std::move(*line));
  }
  return std::nullopt;
}

template <class Number>
Number TextVideo::read_number(std::string_view what, Parser<Number> parse) {
  while (true) {
    const std::optional<std::string> text = whole_lines_ ? next_line() : next_word(what);
    if (!text) {
      throw input_ended(what);
    }
    if (const auto number = parse(support::plain(*text))) {
      return *number;
    }
    const std::string problem = fmt::format("the input {} is not {}", support::quote(*text),
                                            what == "integer" ? "an integer of 32 bits" : "a float");
    if (!terminal_->interactive()) {
      throw Fault("bad-input", problem);
    }
    unread_.clear();
    used_ = 0;
    terminal_->tell(problem + "; try again\n");
    prompt(what);
  }
}

std::int32_t TextVideo::read_int() {
  prompt("integer");
  const bool as_java = classic_ && !terminal_->interactive() && unread_.empty();
  const auto number = as_java ? read_as_java<std::int32_t>("integer", support::parse_int32) : std::nullopt;
  return number ? *number : read_number<std::int32_t>("integer", support::parse_int32);
}

float TextVideo::read_float() {
  prompt("float");
  const bool as_java = classic_ && !terminal_->interactive() && unread_.empty();
  const auto number = as_java ? read_as_java<float>("float", parse_java_float) : std::nullopt;
  return number ? *number : read_number<float>("float", support::parse_float);
}

std::string TextVideo::read_line(std::string_view what) {
  prompt(what);
  const std::optional<std::string> line = next_line();
  if (!line && whole_lines_) {
    throw input_ended(what);
  }
  return line.value_or("");
}

char32_t TextVideo::read_char() {
  const std::string line = read_line("character");
  if (line.empty() && whole_lines_) {
    throw Fault("bad-input", "the program asks for a character, but the line of input is empty");
  }
  std::size_t offset = 0;
  return line.empty() ? 0 : support::next_code_point(line, offset);
}

std::string TextVideo::read_string() { return read_line("string"); }

void TextVideo::put(std::string_view text) {
  machine_->count_output(text.size());
  terminal_->write(text);
}

void TextVideo::write_int(std::int32_t value) { write_string(std::to_string(value)); }

void TextVideo::write_float(float value) { write_string(support::format_float(value)); }

void TextVideo::write_char(char32_t value) { write_string(support::to_utf8(value)); }

void TextVideo::write_string(std::string_view value) {
  std::string text = classic_ ? "Processor Output: " : "";
  text += value;
  put(ends_lines_ ? text + '\n' : text);
}

}  // namespace samvm::devices
