#include "samvm/diagnostic.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm {
namespace {

/// The source line and a caret under the column. Of a very long line, only the part around the column.
std::string excerpt(const Location& where) {
  constexpr std::size_t context = 60;
  const std::string_view line = where.source->line(where.line);
  if (support::trim(line).empty()) {
    return "";
  }
  const auto column = static_cast<std::size_t>(std::max(where.column, 1) - 1);
  const std::size_t first = column > context + context / 2 ? column - context : 0;
  std::string shown = first > 0 ? "..." : "";
  std::size_t caret = 0;
  std::size_t offset = 0;
  for (std::size_t index = 0; offset < line.size() && index < first + 2 * context; ++index) {
    const char32_t character = support::next_code_point(line, offset);
    if (index >= first) {
      shown += character == '\t' ? "    " : support::printable(support::to_utf8(character));
    }
    if (index < column && index >= first) {
      caret = support::count_code_points(shown);
    }
  }
  std::string text = fmt::format("{:>5} | {}{}\n", where.line, shown, offset < line.size() ? "..." : "");
  if (where.column > 0) {
    text += std::string(text.find('|'), ' ') + "| " + std::string(caret, ' ') + "^\n";
  }
  return text;
}

std::string file_and_line(const Source* source, int line) {
  if (source == nullptr) {
    return "";
  }
  return line > 0 ? fmt::format("{}:{}", source->name(), line) : source->name();
}

bool is_compiled(const Location& where) { return where.origin.source && where.origin.source != where.source; }

}  // namespace

Source::Source(std::string name, std::string utf8, std::string folder, std::vector<std::string> oddities,
               std::vector<GuessedByte> guesses)
    : name_(std::move(name)),
      folder_(std::move(folder)),
      oddities_(std::move(oddities)),
      guesses_(std::move(guesses)),
      line_starts_{0} {
  bool has_line_feeds = false;
  bool has_returns = false;
  bool has_pairs = false;
  text_.reserve(utf8.size());
  for (std::size_t index = 0; index < utf8.size(); ++index) {
    const char byte = utf8[index];
    if (byte != '\n' && byte != '\r') {
      text_ += byte;
      continue;
    }
    const bool is_pair = byte == '\r' && utf8[index + 1] == '\n';
    if (is_pair) {
      has_pairs = true;
      ++index;
    } else if (byte == '\r') {
      has_returns = true;
    } else {
      has_line_feeds = true;
    }
    text_ += '\n';
    line_starts_.push_back(text_.size());
  }
  if (has_returns && !has_pairs && !has_line_feeds) {
    oddities_.emplace_back("CR alone as the line end");
  } else if (has_returns || (has_pairs && has_line_feeds)) {
    verbatim_ = std::move(utf8);
  }
}

std::string_view Source::line(int number) const {
  if (number < 1 || static_cast<std::size_t>(number) > line_starts_.size()) {
    return {};
  }
  const std::string_view rest = std::string_view(text_).substr(line_starts_[static_cast<std::size_t>(number) - 1]);
  return rest.substr(0, rest.find('\n'));
}

std::string to_text(const Location& where) {
  const std::string place = file_and_line(where.source.get(), where.line);
  return is_compiled(where) ? fmt::format("{} ({})", place, file_and_line(where.origin.source.get(), where.origin.line))
                            : place;
}

std::string to_text(const Diagnostic& diagnostic, std::string_view severity) {
  const Location& where = diagnostic.where;
  std::string place = where.source ? file_and_line(where.source.get(), where.line) : "samvm";
  if (where.source && where.column > 0) {
    place += fmt::format(":{}", where.column);
  }
  std::string text = support::printable(fmt::format("{}: {}: {}", place, severity, diagnostic.message)) + "\n";
  if (where.source) {
    text += excerpt(where);
  }
  if (is_compiled(where)) {
    text += "  compiled from " + support::printable(file_and_line(where.origin.source.get(), where.origin.line)) + "\n";
    text += excerpt({where.origin.source, where.origin.line, 0});
  }
  for (const std::string& note : diagnostic.notes) {
    text += "  " + support::printable(note) + "\n";
  }
  return text;
}

Error::Error(Diagnostic diagnostic) : diagnostic_(std::make_shared<Diagnostic>(std::move(diagnostic))) {}

const char* Error::what() const noexcept { return diagnostic_->message.c_str(); }

Fault::Fault(std::string kind, std::string message, std::vector<std::string> notes)
    : Error({std::move(kind), std::move(message), {}, std::move(notes)}) {}

LimitReached::LimitReached(std::string kind, std::string message, std::vector<std::string> notes)
    : Error({std::move(kind), std::move(message), {}, std::move(notes)}) {}

}  // namespace samvm
