#include "common/debug_comments.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "support/files.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::common {
namespace {

/// The program is untrusted, so what it can make samvm read is bounded.
constexpr std::size_t most_files_read = 64;
constexpr std::size_t largest_file = 4 * support::mebibyte;
constexpr std::size_t longest_name = 300;

/// What follows the `@` of a line's comment. Nothing if the line has no such comment.
std::optional<std::string_view> directive_in(std::string_view line, const std::vector<std::string_view>& marks) {
  for (std::size_t next = 0; next < line.size(); ++next) {
    const auto mark =
        std::ranges::find_if(marks, [&](std::string_view each) { return line.substr(next).starts_with(each); });
    if (mark != marks.end()) {
      const std::string_view comment = line.substr(next + mark->size());
      return comment.starts_with('@') ? std::optional(support::trim(comment.substr(1))) : std::nullopt;
    }
    if (const char quote = line[next]; quote == '"' || quote == '\'') {
      for (++next; next < line.size() && line[next] != quote; ++next) {
        next += line[next] == '\\' ? 1 : 0;
      }
    }
  }
  return std::nullopt;
}

/// Removes the first word from `text`, and returns it.
std::string_view take_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find_first_of(" \t"));
  text = support::trim(text.substr(word.size()));
  return word;
}

class CommentReader {
 public:
  CommentReader(DebugInfo& debug, const AssemblyRequest& request) : debug_(&debug), request_(&request) {}

  /// What one source's comments say does not reach into the next.
  void start_source(const Source& source, std::int32_t address) {
    folder_ = source.folder().empty() ? "." : source.folder();
    file_.reset();
    if (!debug_->lines.empty()) {
      debug_->lines.push_back({address, {}});
    }
  }

  /// `address` is that of the next instruction.
  void read(std::string_view directive, std::int32_t address) {
    const std::string_view keyword = take_word(directive);
    if (directive.empty() || directive.size() > longest_name) {
      return;
    }
    if (keyword == "file") {
      file_ = open(std::string(directive));
      debug_->lines.push_back({address, {}});
    } else if (keyword == "function") {
      // Names that were given for the same instruction belong to the function before.
      while (!debug_->variables.empty() && debug_->variables.back().address == address) {
        debug_->variables.pop_back();
      }
      debug_->functions.push_back({address, std::string(directive)});
    } else if (const auto line = support::parse_int32(directive); keyword == "line" && line > 0 && file_) {
      debug_->lines.push_back({address, {file_, *line}});
    } else if (keyword == "var" || keyword == "global") {
      const std::string name(take_word(directive));
      if (const auto number = support::parse_int32(directive); number && keyword == "var") {
        debug_->variables.push_back({address, name, *number});
      } else if (number >= 0) {
        debug_->globals.push_back({name, *number});
      }
    }
  }

 private:
  /// The file is looked for where an include could be. One that cannot be read still gives its name.
  std::shared_ptr<const Source> open(const std::string& name) {
    const auto [entry, is_new] = files_.try_emplace({folder_, name}, std::make_shared<Source>(name, ""));
    for (const std::string& folder : {folder_, request_->files}) {
      const bool may_read = is_new && files_.size() <= most_files_read && !folder.empty();
      try {
        if (const auto path = may_read ? support::confine(folder, name) : std::nullopt) {
          entry->second = support::decode_source({name, support::read_file(*path, largest_file).bytes, ""});
          break;
        }
      } catch (const Error&) {  // NOLINT(bugprone-empty-catch): it is not there, or is no text.
      }
    }
    return entry->second;
  }

  DebugInfo* debug_;
  const AssemblyRequest* request_;
  std::string folder_;  ///< That of the comment's own source: a harness's folder is not the student's to read.
  std::shared_ptr<const Source> file_;
  std::map<std::pair<std::string, std::string>, std::shared_ptr<const Source>> files_;  ///< By folder and name.
};

}  // namespace

void read_debug_comments(Program& program, const AssemblyRequest& request, const std::vector<std::string_view>& marks) {
  CommentReader reader(program.debug, request);
  auto next = program.statements.begin();
  const auto address_after = [&](std::int32_t source, std::int32_t line) {
    while (next != program.statements.end() && std::pair(next->source, next->line) <= std::pair(source, line)) {
      ++next;
    }
    return next == program.statements.end() ? INT32_MAX : next->address;
  };
  for (std::int32_t index = 0; index < std::ssize(request.sources); ++index) {
    const Source& source = *request.sources[static_cast<std::size_t>(index)];
    reader.start_source(source, address_after(index, 0));
    if (source.text().find('@') == std::string::npos) {
      continue;
    }
    const auto lines = static_cast<std::int32_t>(std::ranges::count(source.text(), '\n')) + 1;
    for (std::int32_t line = 1; line <= lines; ++line) {
      if (const auto directive = directive_in(source.line(line), marks)) {
        reader.read(*directive, address_after(index, line));
      }
    }
  }
}

}  // namespace samvm::common
